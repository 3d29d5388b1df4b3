/* Runs a user's FORTRAN so that a STOP, a wait for input or a crash comes back as a cause.
   machine.py arms the guard round each call into the library, for one thread at a time. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <execinfo.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

char msfcsim_cause[160], msfcsim_routine[64];

/* The cycle that msfcsim_cycle runs, and the IERR through which it stops the loop */
void (*msfcsim_cycle_routine)(void);
int32_t *msfcsim_error;

static jmp_buf way_out;
static volatile sig_atomic_t inside, interruption;
static pthread_t caller;

/* Leave the FORTRAN, noting the innermost routine of this library on the stack. */
static void leave(void)
{
    void *frames[32];
    Dl_info ours, found;
    dladdr(msfcsim_cause, &ours);
    for (int k = 0, count = backtrace(frames, 32); k < count && !*msfcsim_routine; k++)
        if (dladdr((char *)frames[k] - 1, &found) && found.dli_fbase == ours.dli_fbase
            && found.dli_sname && strncmp(found.dli_sname, "msfcsim_", 8))
            snprintf(msfcsim_routine, sizeof msfcsim_routine, "%s", found.dli_sname);
    inside = 0;
    _longjmp(way_out, 1);
}

#define LEAVE(...) (snprintf(msfcsim_cause, sizeof msfcsim_cause, __VA_ARGS__), leave())

/* These take the place of libgfortran's own. */
void _gfortran_stop_numeric(int code) { LEAVE("executed STOP %d", code); }
void _gfortran_pause_numeric(int code) { LEAVE("executed PAUSE %d", code); }
void _gfortran_pause_string(void) { LEAVE("executed PAUSE"); }
void _gfortran_error_stop_numeric(int code) { LEAVE("executed ERROR STOP %d", code); }
void _gfortran_error_stop_string(void) { LEAVE("executed ERROR STOP"); }
void _gfortran_exit_i4(void) { LEAVE("called EXIT"); }

void _gfortran_stop_string(const char *text, size_t length)
{
    length ? LEAVE("executed STOP '%.*s'", (int)length, text) : LEAVE("executed STOP");
}

/* The head of what libgfortran is passed for each statement of input or output */
struct transfer {
    int32_t flags, unit;
    const char *file;
    int32_t line;
};

void __real__gfortran_st_read(struct transfer *read);

void __wrap__gfortran_st_read(struct transfer *read)
{
    if (read->unit == 5)
        LEAVE("would wait for input from the keyboard at %s:%d", read->file, read->line);
    __real__gfortran_st_read(read);
}

/* libgfortran ends the process on a run-time error, once it has printed the cause. */
static void at_exit(void)
{
    if (inside)
        LEAVE("met a run-time error, which gfortran has printed");
}

static const int SIGNALS[] = {SIGINT, SIGTERM, SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT};
enum { SIGNAL_COUNT = sizeof SIGNALS / sizeof *SIGNALS };
static struct sigaction before[SIGNAL_COUNT];
static stack_t stack_before;
static int output;

static void on_signal(int number)
{
    int is_ours = pthread_equal(pthread_self(), caller);
    if (number != SIGINT && number != SIGTERM) {
        if (inside && is_ours)
            LEAVE("crashed (%s)", strsignal(number));
        signal(number, SIG_DFL);
        raise(number);
    } else if (!is_ours) {
        pthread_kill(caller, number);
    } else {
        interruption = number;
        if (inside)
            LEAVE("was interrupted");
    }
}

/* Catch the signals, and send what the FORTRAN prints to standard error. */
void msfcsim_arm(void)
{
    static char spare_stack[1 << 17]; /* for when the FORTRAN has used up its own */
    static int has_exit_handler;
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_NODEFER | SA_ONSTACK};
    if (!has_exit_handler++)
        atexit(at_exit);
    caller = pthread_self();
    sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, &stack_before);
    for (int k = 0; k < SIGNAL_COUNT; k++)
        sigaction(SIGNALS[k], &action, &before[k]);
    output = dup(1);
    dup2(2, 1);
}

void _gfortran_flush_i4(int32_t *unit);

void msfcsim_disarm(void)
{
    /* After a crash or a run-time error, the unit may still be locked */
    if (strncmp(msfcsim_cause, "crashed", 7) && strncmp(msfcsim_cause, "met", 3)
        && strncmp(msfcsim_cause, "was", 3))
        _gfortran_flush_i4(&(int32_t){6});
    dup2(output, 1);
    close(output);
    for (int k = 0; k < SIGNAL_COUNT; k++)
        sigaction(SIGNALS[k], &before[k], NULL);
    sigaltstack(&stack_before, NULL);
    if (interruption)
        raise(interruption);
    interruption = 0;
}

void msfcsim_cycle(void)
{
    if (_setjmp(way_out)) {
        *msfcsim_error = -1;
        return;
    }
    inside = 1;
    msfcsim_cycle_routine();
    inside = 0;
}

/* Call a routine with the addresses of up to 16 arguments. `type` is f for a REAL function, d for
   a REAL*8 one, and i for any other routine. */
#define EIGHT(a) (a)[0], (a)[1], (a)[2], (a)[3], (a)[4], (a)[5], (a)[6], (a)[7]
#define EIGHT_ADDRESSES void *, void *, void *, void *, void *, void *, void *, void *
#define CALL(type) ((type (*)(EIGHT_ADDRESSES, EIGHT_ADDRESSES))routine)(EIGHT(at), EIGHT(at + 8))

double msfcsim_call(void (*routine)(void), void **at, char type)
{
    if (_setjmp(way_out)) {
        *msfcsim_error = -1;
        return 0;
    }
    inside = 1;
    double result = type == 'f' ? CALL(float) : type == 'd' ? CALL(double) : CALL(int32_t);
    inside = 0;
    return result;
}

/* A probed routine calls this after a statement, with the address and size of a variable. */
void (*msfcsim_watcher)(int32_t line, int32_t variable, intptr_t address, intptr_t size);

void msfcsim_probe_(int32_t *line, int32_t *variable, intptr_t *address, intptr_t *size)
{
    if (msfcsim_watcher)
        msfcsim_watcher(*line, *variable, *address, *size);
}
