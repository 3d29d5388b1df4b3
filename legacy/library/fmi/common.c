/* What FMI 2.0 and 3.0 share. This follows core.c, and the array `described`. */
#if defined _MSC_VER
#pragma warning(disable : 4100)
#elif defined __GNUC__
#pragma GCC diagnostic ignored "-Wunused-parameter" /* the standards fix the parameters */
#endif

#include "inputs.c"
#include "instance.c"
#include "variables.c"
#include "states.c"
