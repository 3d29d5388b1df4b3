/* What the probes in a user's FORTRAN call, and a guard that turns a STOP, a wait for input or a
   crash into a cause that Python can read. probes.py writes the calls, and library.py arms the
   guard round each use of the library, for one thread at a time. */
#define _GNU_SOURCE
#include <ctype.h>
#include <signal.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* ---- Leaving the FORTRAN ---- */

char msfcsim_cause[400];
int32_t msfcsim_statement; /* the number of the one that is running, or 0 */

#ifdef _WIN32 /* whose own longjmp would unwind the stack */
static void *way_out[5];
#define SET_WAY_OUT() __builtin_setjmp(way_out)
#define TAKE_WAY_OUT() __builtin_longjmp(way_out, 1)
#else
#include <setjmp.h>
static jmp_buf way_out;
#define SET_WAY_OUT() _setjmp(way_out)
#define TAKE_WAY_OUT() _longjmp(way_out, 1)
#endif

static volatile sig_atomic_t inside, interruption, may_hold_locks;

static void leave(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vsnprintf(msfcsim_cause, sizeof msfcsim_cause, format, values);
    va_end(values);
    inside = 0;
    TAKE_WAY_OUT();
}

static int trimmed(const char *text, size_t length)
{
    while (length && text[length - 1] == ' ')
        length--;
    return (int)length;
}

void msfend_(const char *cause, size_t length) { leave("%.*s", trimmed(cause, length), cause); }

/* This takes the place of libgfortran's own, which a failed check of bounds calls. */
void _gfortran_runtime_error_at(const char *where, const char *format, ...)
{
    char cause[300];
    va_list values;
    (void)where;
    va_start(values, format);
    vsnprintf(cause, sizeof cause, format, values);
    va_end(values);
    leave("met an error: %s", cause);
}

/* On any other error libgfortran prints the cause and ends the process. */
static void at_exit(void)
{
    if (inside) {
        may_hold_locks = 1;
        leave("met a run-time error, which gfortran has printed");
    }
}

#ifdef _WIN32 /* where a library's exit handlers run too late, but libgfortran is linked in */
void exit(int status)
{
    at_exit();
    _exit(status);
}
#endif

/* ---- Statements, calls and values ---- */

enum { STATEMENT, ENTER, LEAVE, TRUE_TEST, LOOP, TURN, OPERAND };
enum { MOST_DEPTH = 256 };

int64_t *msfcsim_counts;
void (*msfcsim_watcher)(int32_t what, int32_t number, void *address, int32_t *subscripts);
static int32_t callers[MOST_DEPTH];
static unsigned depth;

static void show(int32_t what, int32_t number, void *address, int32_t *subscripts)
{
    if (msfcsim_watcher)
        msfcsim_watcher(what, number, address, subscripts);
}

void msfat_(int32_t *number)
{
    msfcsim_counts[msfcsim_statement = *number]++;
    if (interruption)
        leave("was interrupted");
    show(STATEMENT, *number, NULL, NULL);
}

void msfin_(int32_t *entry)
{
    callers[depth++ % MOST_DEPTH] = msfcsim_statement;
    msfcsim_counts[*entry]++;
    show(ENTER, *entry, NULL, NULL);
}

void msfout_(void)
{
    msfcsim_statement = callers[--depth % MOST_DEPTH];
    show(LEAVE, 0, NULL, NULL);
}

void msfyes_(void) { show(TRUE_TEST, 0, NULL, NULL); }
void msfdo_(int32_t *limits) { show(LOOP, 0, NULL, limits); }
void msfnxt_(int32_t *loop) { show(TURN, *loop, NULL, NULL); }
void msfsee_(int32_t *number, int32_t *subscripts, void *at) { show(OPERAND, *number, at, subscripts); }

/* ---- Locals that the restored routines keep in COMMON ---- */

struct kept {
    char *common, *as_last_seen, *copy_of_local;
    int64_t size, takes_changes, gives_changes;
} *msfcsim_kept;

void msfget_(int32_t *number, char *local)
{
    struct kept *kept = &msfcsim_kept[*number];
    if (kept->takes_changes && memcmp(kept->common, kept->as_last_seen, kept->size))
        memcpy(local, kept->common, kept->size);
}

void msfput_(int32_t *number, char *local)
{
    struct kept *kept = &msfcsim_kept[*number];
    memcpy(kept->copy_of_local, local, kept->size);
    if (kept->gives_changes)
        memcpy(kept->common, local, kept->size);
    memcpy(kept->as_last_seen, kept->common, kept->size);
}

/* ---- Files ---- */

char *msfcsim_folder;
static char has_opened[256];

/* Whether this is the first OPEN of a unit, which an earlier program may have left open. */
int32_t msfnew_(int32_t *unit) { return !has_opened[*unit & 255] && (has_opened[*unit & 255] = 1); }

void msfkey_(int32_t *unit)
{
    if (*unit == 5 && !has_opened[5])
        leave("would wait for input from the keyboard");
}

/* A file's path in the folder, if it is there as written, in capitals or in lower case. */
void msffil_(char *path, size_t room, const char *name, size_t length)
{
    int size = trimmed(name, length), is_there = 0;
    for (int attempt = 0; attempt < 3 && !is_there; attempt++) {
        snprintf(path, room, "%s/%.*s", msfcsim_folder, size, name);
        for (size_t k = strlen(msfcsim_folder); attempt && k < strlen(path); k++)
            path[k] = attempt == 1 ? toupper(path[k]) : tolower(path[k]);
        is_there = size && !access(path, F_OK);
    }
    if (!is_there)
        snprintf(path, room, "%.*s", size, name);
    memset(path + strlen(path), ' ', room - strlen(path));
}

/* ---- The guard ---- */

static const int SIGNALS[] = {SIGINT, SIGTERM, SIGSEGV, SIGFPE, SIGILL, SIGABRT,
#ifndef _WIN32
                              SIGBUS, SIGTRAP
#endif
};
enum { SIGNAL_COUNT = sizeof SIGNALS / sizeof *SIGNALS };
static int is_callers_thread(void);

static void on_signal(int number)
{
    if (number == SIGINT || number == SIGTERM) {
        interruption = number; /* and the next statement leaves */
    } else if (inside && is_callers_thread()) {
        may_hold_locks = 1;
        leave("crashed (%s)", number == SIGFPE ? "an integer was divided by zero"
                              : number == SIGSEGV ? "it used memory that is not its own"
                                                  : "the system stopped it");
    } else {
        signal(number, SIG_DFL);
        raise(number);
    }
}

#ifdef _WIN32 /* where a crash comes to Python as an OSError */
static void (*before[2])(int);
static int is_callers_thread(void) { return 1; }

static void catch_signals(void)
{
    for (int k = 0; k < 2; k++)
        before[k] = signal(SIGNALS[k], on_signal);
}

static void release_signals(void)
{
    for (int k = 0; k < 2; k++)
        signal(SIGNALS[k], before[k]);
}
#else
#include <pthread.h>
static struct sigaction before[SIGNAL_COUNT];
static stack_t stack_before;
static pthread_t caller;
static int is_callers_thread(void) { return pthread_equal(pthread_self(), caller); }

static void catch_signals(void)
{
    static char spare_stack[1 << 17]; /* for when the FORTRAN has used up its own */
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_NODEFER | SA_ONSTACK};
    caller = pthread_self();
    sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, &stack_before);
    for (int k = 0; k < SIGNAL_COUNT; k++)
        sigaction(SIGNALS[k], &action, &before[k]);
}

static void release_signals(void)
{
    for (int k = 0; k < SIGNAL_COUNT; k++)
        sigaction(SIGNALS[k], &before[k], NULL);
    sigaltstack(&stack_before, NULL);
}
#endif

/* A MinGW on msvcrt.dll has descriptors of its own, and to replace one would close Python's. */
#if defined _WIN32 && !defined _UCRT
enum { CAN_REDIRECT = 0 };
#else
enum { CAN_REDIRECT = 1 };
#endif

static int output;
void _gfortran_flush_i4(int32_t *unit);

/* Catch the signals, and send what the FORTRAN prints to standard error. */
void msfcsim_arm(void)
{
    static int has_exit_handler;
    if (!has_exit_handler++)
        atexit(at_exit);
    catch_signals();
    if (CAN_REDIRECT) {
        output = dup(1);
        dup2(2, 1);
    }
}

/* Returns the signal that came meanwhile, or 0. */
int msfcsim_disarm(void)
{
    int number = interruption;
    if (!may_hold_locks && !inside)
        _gfortran_flush_i4(&(int32_t){6});
    if (CAN_REDIRECT) {
        dup2(output, 1);
        close(output);
    }
    release_signals();
    inside = interruption = 0;
    return number;
}

/* `routine` is a wrapper from building.py. Returns whether it came to its end. */
int msfcsim_call(void (*routine)(void *, void *), void *arguments, void *result)
{
    if (SET_WAY_OUT())
        return 0;
    inside = 1;
    routine(arguments, result);
    inside = 0;
    return 1;
}

/* For the native loop: the wrapper of the cycle, and the IERR through which it stops the loop */
void (*msfcsim_cycle_routine)(void *, void *);
int32_t *msfcsim_error;

void msfcsim_cycle(void)
{
    if (interruption || !msfcsim_call(msfcsim_cycle_routine, NULL, NULL))
        *msfcsim_error = -1;
}
