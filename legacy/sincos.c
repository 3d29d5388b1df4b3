/* gfortran merges a sine and a cosine of one angle into sincos, and has no flag against it. The
   C library's sincos need not give the bits of its sin and cos, and before glibc 2.36 it did not.
   These take its place, within the library or program that they are linked into. */
double sin(double), cos(double);
float sinf(float), cosf(float);

#define PRIVATE __attribute__((used, visibility("hidden")))

/* Two calls are slower than one. OMV asks for the same two angles again and again, so keep them. */
PRIVATE void sincos(double angle, double *sine, double *cosine)
{
    static _Thread_local struct { double angle, sine, cosine; } kept[2] = {{0, 0, 1}, {0, 0, 1}};
    int k = 0;
    while (k < 2 && __builtin_memcmp(&angle, &kept[k].angle, sizeof angle))
        k++;
    if (k == 2) {
        volatile double again = angle; /* or the compiler would merge these two as well */
        kept[1] = kept[k = 0];
        kept[0].angle = angle;
        kept[0].sine = sin(angle);
        kept[0].cosine = cos(again);
    }
    *sine = kept[k].sine;
    *cosine = kept[k].cosine;
}

PRIVATE void sincosf(float angle, float *sine, float *cosine)
{
    volatile float again = angle;
    *sine = sinf(angle);
    *cosine = cosf(again);
}
