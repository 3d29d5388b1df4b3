/* gfortran merges a sine and a cosine of one angle into sincos, and has no flag against it. The
   C library's sincos need not give the bits of its sin and cos, and before glibc 2.36 it did not.
   These take its place, within the library or program that they are linked into. */
double sin(double), cos(double);
float sinf(float), cosf(float);

#define PRIVATE __attribute__((used, visibility("hidden")))

PRIVATE void sincos(double angle, double *sine, double *cosine)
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
