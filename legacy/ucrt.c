/* On Windows, Python and the port take their mathematics from the system's ucrtbase.dll. MinGW
   links functions of its own, whose last bit differs. Linked in beside the FORTRAN, these take the
   place of those, and pass each call on to the system. */
#ifdef __MINGW32__
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

typedef void (*function)(void);

static function of_the_system(const char *name)
{
    return (function)GetProcAddress(LoadLibraryA("ucrtbase.dll"), name);
}

#define FORWARD(type, name, parameters, arguments)              \
    type name parameters                                        \
    {                                                           \
        static type(*found) parameters;                         \
        if (!found)                                             \
            found = (type(*) parameters)of_the_system(#name);   \
        return found arguments;                                 \
    }

#define UNARY(name) FORWARD(double, name, (double x), (x)) FORWARD(float, name##f, (float x), (x))
#define BINARY(name)                                    \
    FORWARD(double, name, (double x, double y), (x, y)) \
    FORWARD(float, name##f, (float x, float y), (x, y))

UNARY(sin)
UNARY(cos)
UNARY(tan)
UNARY(asin)
UNARY(acos)
UNARY(atan)
BINARY(atan2)
UNARY(exp)
UNARY(log)
UNARY(sqrt)

/* The port calls none of these, but a user's FORTRAN and its Python may */
UNARY(sinh)
UNARY(cosh)
UNARY(tanh)
UNARY(log10)
BINARY(pow)
#endif
