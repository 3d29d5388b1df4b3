/* The models of msfcsim, for a host in C or C++. Build with: cc host.c $(msfcsim flags)

   A host may hold any number of models. Different models may be used from different threads at
   once; one model belongs to one thread at a time. Nothing here prints, stops or opens a file. */
#ifndef MSFCSIM_H
#define MSFCSIM_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct msfcsim_model msfcsim_model;

/* What a function that returns int gives. Any error but MSFCSIM_EGUARD changes nothing. */
enum {
    MSFCSIM_OK = 0,
    MSFCSIM_ENAME = 1,  /* no such name or element, or one that only Python has */
    MSFCSIM_ESIZE = 2,  /* the count or size is wrong, or a pointer is NULL */
    MSFCSIM_EVALUE = 3, /* a value is out of range, or would have no effect */
    MSFCSIM_EORDER = 4, /* not before the start, not after it, or not the host's to set */
    MSFCSIM_EGUARD = 5, /* one of the program's guards stopped the start or a step */
    MSFCSIM_ESAVED = 6  /* the bytes are not a saved state of this system */
};

/* A model of "contact", "omv", "pof" or "video", with its default settings; NULL on failure. */
msfcsim_model *msfcsim_new(const char *system);
void msfcsim_free(msfcsim_model *model);

/* The cause and remedy of the model's latest error. With NULL, that of this thread's latest
   failed msfcsim_new. */
const char *msfcsim_error(const msfcsim_model *model);

/* Write or read all of a setting or variable, such as "R2LD", or one element, such as "D1D2(1,2)".
   The names are a scenario's, in either case, and the units are the program's own. A matrix goes
   by rows. False is 0 and true is 1; one of a setting's choices is its number, from 0. */
int msfcsim_set(msfcsim_model *model, const char *name, const double *values, size_t count);
int msfcsim_get(msfcsim_model *model, const char *name, double *values, size_t count);

/* Begin a run at time 0, from what was set before the start. A second call begins it again. */
int msfcsim_start(msfcsim_model *model);

/* Run that many cycles, with the inputs held. */
int msfcsim_step(msfcsim_model *model, long cycles);

/* Go back to just before the start, keeping the settings, so that any of them can be changed. */
int msfcsim_reset(msfcsim_model *model);

/* Save and restore the whole state, settings included. The bytes hold no address, so they can go
   to a file or to another model of the same system. */
size_t msfcsim_saved_size(const msfcsim_model *model);
int msfcsim_save(msfcsim_model *model, void *bytes, size_t size);
int msfcsim_restore(msfcsim_model *model, const void *bytes, size_t size);

typedef struct {
    const char *name; /* an alias gives the name that it stands for */
    const char *meaning;
    const char *unit; /* "" for a pure number; "mixed" where the elements differ */
    const char *role; /* "parameter", "tunable", "input", "state", "output" and so on */
    size_t rows, columns;
} msfcsim_info;

/* What msfcsim_get would read for a name. It gives rows times columns values. */
int msfcsim_describe(msfcsim_model *model, const char *name, msfcsim_info *info);

/* Each name that msfcsim_get takes, from index 0; NULL after the last. */
const char *msfcsim_name(const msfcsim_model *model, size_t index);

#ifdef __cplusplus
}
#endif

#endif
