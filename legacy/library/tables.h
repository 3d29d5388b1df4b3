/* The shape of the tables that harness/export/tables.py writes, and embedding.py explains. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A saved state holds these numbers, so add new ones at the end */
enum kind { REAL4, REAL8, INTEGER2, INTEGER4, LOGICAL4, NOWHERE };

/* What a whole array must be */
enum form { ANY, ROTATION, INERTIA, TRIANGLE, QUATERNION };

/* A routine of the generated code, given the program's COMMON and the model's */
typedef void routine(void *program, void *model);

struct part {
    size_t count;
    const char *meaning, *unit;
};

/* A variable, or a setting that lies in one. `stride` is the elements from column to column. */
struct entry {
    const char *name, *meaning, *unit, *role;
    enum kind kind;
    size_t rank, rows, columns, stride, offset;
    const struct part *parts;
    size_t axis;
    double low, high;
    const char *range;
    bool positive, never_zero, live, lasting, always_lasts, is_saved, is_constant, is_choice;
    const char *refusal;
    const struct entry *needs;
    double needed;
    const char *need;
    enum form form;
    double tolerance;
    routine *then;
    const struct entry *seeds;
};

/* An embedding's names are a hash table of this size, with open addressing */
enum { NAME_SLOTS = 1024 };

/* An alias means a starting value, and after the start the variable of its own name, if any. */
struct name {
    const char *text;
    uint16_t setting, variable;
};

/* One of the start's routines. If it has a `when`, it runs only if that is not 0 */
struct start {
    routine *routine;
    const struct entry *when;
};

/* Where a saved state of format 1 has a variable */
struct old_variable {
    const char *name;
    enum kind kind;
    size_t offset, count;
};

struct old_layout {
    uint64_t hash;
    size_t size;
    const struct old_variable *variables;
};

/* A program, alone or with a model. `image` is their memory as it is at first: `size` bytes, in
   which the model's part begins at `model`. The `entries` and the `start` end in a null. */
struct embedding {
    const char *name, *system;
    bool is_offered;
    const struct entry *entries, *ierr, *done, *period;
    double period_s;
    const struct name *names;
    const char *const *guards;
    const uint64_t *image;
    size_t guard_count, size, model;
    const struct start *start;
    routine *before, *cycle, *after;
    const struct old_layout *format_1;
};
