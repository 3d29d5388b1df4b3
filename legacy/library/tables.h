/* The shape of the tables that harness/export/tables.py writes. hosting.py there explains them. */
#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

#include "msfcsim.h"

enum kind { REAL4, REAL8, INTEGER2, INTEGER4, LOGICAL4, NOWHERE };

struct part {
    size_t count;
    const char *meaning, *unit;
};

/* A variable, or a setting that lies in one. `stride` is the elements from column to column. */
struct entry {
    const char *name, *meaning, *unit, *role;
    enum kind kind;
    size_t rank, rows, columns, stride, block, offset;
    const struct part *parts;
    size_t axis;
    double low, high;
    bool positive;
    const char *range;
    bool live, lasting;
    const char *refusal;
    const struct entry *needs;
    double needed;
    const char *need;
    int (*check)(msfcsim_model *, const struct entry *);
    int (*then)(msfcsim_model *);
};

/* A system's names are a hash table of this size, with open addressing */
enum { NAME_SLOTS = 1024 };

/* An alias means a starting value, and after the start the variable of its own name, if any. */
struct name {
    const char *text;
    const struct entry *setting, *variable;
};

/* One copy of a system's machine code, with its own COMMON blocks. They hold the state of the
   `resident`, which stays there until another of the lane's `tenants` is used. */
struct lane {
    _Alignas(64) pthread_mutex_t lock;
    char *const *blocks;
    void (*const *routines)(void);
    msfcsim_model *resident;
    size_t tenants;
};

/* An image is the blocks end to end: block k runs from bounds[k] to bounds[k + 1]. */
struct system {
    const char *name;
    uint64_t layout;
    const struct entry *entries, *ierr;
    const struct name *names;
    const char *const *guards;
    const size_t *bounds;
    const char *image;
    struct lane *lanes;
    size_t entry_count, guard_count, block_count, lane_count;
    int (*start)(msfcsim_model *);
    void (*cycle)(msfcsim_model *);
};

struct msfcsim_model {
    const struct system *system;
    struct lane *lane;
    size_t size;    /* of an image */
    bool unchecked; /* an element has been set since the whole was last checked */
    char message[512];
    /* What is saved. `now` is stale while the model is resident. `setup` is the image from just
       before the start, and `lasting` marks the bytes of it that overrule what the start stores. */
    char *now, *setup, *lasting;
    char started, images[];
};
