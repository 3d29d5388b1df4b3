/* The models of msfcsim, for a host in C or C++. Build with: cc host.c $(msfcsim flags --library)

   A host may hold any number of models. Different models may be used from different threads at
   once; one model belongs to one thread at a time. Nothing here prints or stops, and only
   msfcsim_load opens a file. */
#ifndef MSFCSIM_H
#define MSFCSIM_H

#include <stddef.h>

/* Not for hosts: an FMU uses these macros to keep the functions to itself, or to export them */
#if defined MSFCSIM_IN_FMU
#define MSFCSIM_API static inline
#elif !defined MSFCSIM_API
#define MSFCSIM_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct msfcsim_model msfcsim_model;

/* What a function that returns int gives. Any error but MSFCSIM_EGUARD changes nothing. */
enum {
    MSFCSIM_OK = 0,
    MSFCSIM_ENAME = 1,  /* no such name or element, or one that this model lacks */
    MSFCSIM_ESIZE = 2,  /* the count or size is wrong, or a pointer is NULL */
    MSFCSIM_EVALUE = 3, /* a value is out of range, or would have no effect */
    MSFCSIM_EORDER = 4, /* not before the start, not after it, or not the host's to set */
    MSFCSIM_EGUARD = 5, /* one of the program's guards stopped the start or a step */
    MSFCSIM_ESAVED = 6  /* the bytes are not a saved state of this system */
};

#ifndef MSFCSIM_IN_FMU
/* A model of "contact", "lasim", "omv", "pof", "video" or "video navigator", with its default
   settings; NULL on failure. */
MSFCSIM_API msfcsim_model *msfcsim_new(const char *system);

/* A model from a file: a whole scenario that `msfcsim embed` wrote, or the bytes of msfcsim_save.
   NULL on failure. One that was saved in a run goes on with msfcsim_step, and needs no start. */
MSFCSIM_API msfcsim_model *msfcsim_load(const char *path);

MSFCSIM_API void msfcsim_free(msfcsim_model *model);

/* The cause and remedy of the model's latest error. With NULL, that of this thread's latest
   failed msfcsim_new or msfcsim_load. */
MSFCSIM_API const char *msfcsim_error(const msfcsim_model *model);
#endif

/* Write or read all of a setting or variable, such as "R2LD", or one element, such as "D1D2(1,2)".
   The names are a scenario's, in either case, and the units are the program's own. A matrix goes
   by rows. False is 0 and true is 1; one of a setting's choices is its number, from 0. */
MSFCSIM_API int msfcsim_set(msfcsim_model *model, const char *name, const double *values,
                            size_t count);
MSFCSIM_API int msfcsim_get(msfcsim_model *model, const char *name, double *values, size_t count);

/* Begin a run at time 0, from what was set before the start. A second call begins it again. */
MSFCSIM_API int msfcsim_start(msfcsim_model *model);

/* Run that many cycles, with the inputs held. A model that has ended its own run, as a docking
   does at contact, stays as it is. */
MSFCSIM_API int msfcsim_step(msfcsim_model *model, long cycles);

/* For a host with a step of its own: run the cycles that end by that time since the start. There
   may be none, and the outputs then keep their values. */
MSFCSIM_API int msfcsim_step_to(msfcsim_model *model, double seconds);

/* The length of a cycle, and of all those run since the start, in seconds. Both are 0 for "video",
   which takes frames and has no clock. */
MSFCSIM_API double msfcsim_period(const msfcsim_model *model);
MSFCSIM_API double msfcsim_time(const msfcsim_model *model);

/* 1 once a scenario has reached its length, or its model has ended it; otherwise 0. A host may
   step on beyond the length. */
MSFCSIM_API int msfcsim_done(const msfcsim_model *model);

/* Go back to just before the start, keeping the settings, so that any of them can be changed. */
MSFCSIM_API int msfcsim_reset(msfcsim_model *model);

/* Save and restore the whole state, with its settings, plant and timed changes. The bytes hold no
   address, so they can go to a file, to another model of the same system, or to a later release.
   Restoring can change the size that the next save needs. */
MSFCSIM_API size_t msfcsim_saved_size(const msfcsim_model *model);
MSFCSIM_API int msfcsim_save(msfcsim_model *model, void *bytes, size_t size);
MSFCSIM_API int msfcsim_restore(msfcsim_model *model, const void *bytes, size_t size);

typedef struct {
    const char *name; /* an alias gives the name that it stands for */
    const char *meaning;
    const char *unit; /* "" for a pure number; "mixed" where the elements differ */
    const char *role; /* "parameter", "constant", "tunable", "input", "state", "output" and so on */
    size_t rows, columns;
} msfcsim_info;

/* What msfcsim_get would read for a name. It gives rows times columns values. */
MSFCSIM_API int msfcsim_describe(msfcsim_model *model, const char *name, msfcsim_info *info);

/* Each name that msfcsim_get takes, from index 0; NULL after the last. */
MSFCSIM_API const char *msfcsim_name(const msfcsim_model *model, size_t index);

#ifdef __cplusplus
}
#endif

#endif
