/* gfortran merges a sine and a cosine of one angle into sincos, and has no flag against it. The
   C library's sincos need not give the bits of its sin and cos, and before glibc 2.36 it did not.
   These take its place, within the library or program that they are linked into. */
double sin(double), cos(double);
float sinf(float), cosf(float);

#ifdef _WIN32
#define PRIVATE __attribute__((used))
#else
#define PRIVATE __attribute__((used, visibility("hidden")))
#endif

static void two_calls(double angle, double *sine, double *cosine)
{
    volatile double again = angle; /* or the compiler would merge these two as well */
    *sine = sin(angle);
    *cosine = cos(again);
}

PRIVATE void sincosf(float angle, float *sine, float *cosine)
{
    volatile float again = angle;
    *sine = sinf(angle);
    *cosine = cosf(again);
}

#ifdef __ELF__
/* Two calls are slower than one. OMV asks for the same two angles again and again, so keep them. */
PRIVATE void sincos(double angle, double *sine, double *cosine)
{
    static _Thread_local struct { double angle, sine, cosine; } kept[2] = {{0, 0, 1}, {0, 0, 1}};
    int k = 0;
    while (k < 2 && __builtin_memcmp(&angle, &kept[k].angle, sizeof angle))
        k++;
    if (k == 2) {
        kept[1] = kept[k = 0];
        kept[0].angle = angle;
        two_calls(angle, &kept[0].sine, &kept[0].cosine);
    }
    *sine = kept[k].sine;
    *cosine = kept[k].cosine;
}
#else
/* Here every loaded copy would use up one of the process's few slots for thread-local storage. */
PRIVATE void sincos(double angle, double *sine, double *cosine)
{
    two_calls(angle, sine, cosine);
}
#endif

#ifdef __APPLE__
/* Where GCC knows of no sincos, it asks for the complex exponential of an imaginary angle. */
double exp(double);
float expf(float);

PRIVATE double _Complex cexp(double _Complex z)
{
    double sine, cosine, size = exp(__real__ z);
    sincos(__imag__ z, &sine, &cosine);
    return __builtin_complex(size * cosine, size * sine);
}

PRIVATE float _Complex cexpf(float _Complex z)
{
    float sine, cosine, size = expf(__real__ z);
    sincosf(__imag__ z, &sine, &cosine);
    return __builtin_complex(size * cosine, size * sine);
}
#endif
