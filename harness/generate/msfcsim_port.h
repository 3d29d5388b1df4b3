/* What the C that is generated from msfcsim's Python port needs, to give the port's bits. */
#ifndef MSFCSIM_PORT_H
#define MSFCSIM_PORT_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* Each operation must round by itself, to the precision of its type. */
#if defined(__FAST_MATH__) || defined(_M_FP_FAST)
#error "Fast mathematics changes msfcsim's results. Compile without -Ofast, -ffast-math or /fp:fast"
#endif
#if defined(FLT_EVAL_METHOD) && (FLT_EVAL_METHOD == 1 || FLT_EVAL_METHOD == 2)
#error "Excess precision changes msfcsim's results. Compile with -msse2 -mfpmath=sse"
#endif
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(_MSC_VER)
#pragma fp_contract(off)
#elif defined(__GNUC__) && (defined(__FP_FAST_FMA) || defined(__FP_FAST_FMAF))
/* GCC 12's vectoriser fuses a multiply and an add even with contraction off */
#pragma GCC optimize("fp-contract=off", "no-tree-vectorize")
#endif

#ifdef __MINGW32__
/* MinGW and zig link mathematics of their own, so ask Windows for the functions that Python calls.
   The two are declared here because windows.h would claim many of the reports' names. */
void *windows_library(const char *name) __asm__("LoadLibraryA");
void (*windows_function(void *library, const char *name))(void) __asm__("GetProcAddress");
#define RETURN_CALL(type, name, parameters, arguments)                                             \
    static type(*found) parameters;                                                                \
    if (!found)                                                                                    \
        found = (type(*) parameters)windows_function(windows_library("ucrtbase.dll"), #name);      \
    return found arguments
#else
#define RETURN_CALL(type, name, parameters, arguments) return name arguments
#endif

/* The C library's functions. The argument is volatile, so that the compiler neither works a
   constant's function out itself, nor merges a sine and a cosine. Either can change the last bit. */
#define FROM_THE_LIBRARY(name)                                                                     \
    static inline float float_##name(volatile float x)                                             \
    {                                                                                              \
        RETURN_CALL(float, name##f, (float), (x));                                                 \
    }                                                                                              \
    static inline double double_##name(volatile double x)                                          \
    {                                                                                              \
        RETURN_CALL(double, name, (double), (x));                                                  \
    }
FROM_THE_LIBRARY(sin)
FROM_THE_LIBRARY(cos)
FROM_THE_LIBRARY(tan)
FROM_THE_LIBRARY(asin)
FROM_THE_LIBRARY(acos)
FROM_THE_LIBRARY(atan)
FROM_THE_LIBRARY(exp)
FROM_THE_LIBRARY(log)
static inline float float_atan2(volatile float y, float x)
{
    RETURN_CALL(float, atan2f, (float, float), (y, x));
}
static inline double double_atan2(volatile double y, double x)
{
    RETURN_CALL(double, atan2, (double, double), (y, x));
}

/* As in Python, the first is kept unless the second beats it. So a NaN stays only in first place. */
static inline float float_min(float a, float b) { return b < a ? b : a; }
static inline float float_max(float a, float b) { return b > a ? b : a; }
static inline double double_min(double a, double b) { return b < a ? b : a; }
static inline double double_max(double a, double b) { return b > a ? b : a; }
static inline int64_t integer_min(int64_t a, int64_t b) { return b < a ? b : a; }
static inline int64_t integer_max(int64_t a, int64_t b) { return b > a ? b : a; }
static inline int64_t integer_abs(int64_t a) { return a < 0 ? -a : a; }

/* Python's %, // and int. Where Python would raise an exception, these give 0. */
static inline int64_t modulo(int64_t a, int64_t b)
{
    int64_t rest = b ? a % b : 0;
    return rest && (rest < 0) != (b < 0) ? rest + b : rest;
}
static inline int64_t floor_divide(int64_t a, int64_t b) { return b ? (a - modulo(a, b)) / b : 0; }
static inline int64_t to_integer(double x) { return fabs(x) < 9.2e18 ? (int64_t)x : 0; }

/* GCC 12's vectoriser drops the rounding of a double that is soon widened again. */
static inline float to_float(double x)
{
    volatile float rounded = (float)x;
    return rounded;
}

/* Matrix A times X, into Y. Each sum runs from the first column to the last. */
static inline void matvec(int rows, int columns, const double *a, const double *x, double *y)
{
    for (int i = 0; i < rows; i++)
        y[i] = a[i] * x[0];
    for (int j = 1; j < columns; j++)
        for (int i = 0; i < rows; i++)
            y[i] += a[i + rows * j] * x[j];
}

#endif
