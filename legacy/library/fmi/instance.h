/* A co-simulation instance, as FMI 2.0 and 3.0 both need it. It uses only msfcsim.h.

   One binary serves every FMU: harness/export/fmu.py writes a `description` into its copy. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "msfcsim.h"

#define EXPORT __attribute__((visibility("default")))

/* The two of the standards' statuses that are used, and "no answer", as FMI 2.0 spells it */
typedef unsigned status;
enum { OK = 0, DISCARD = 2, ERROR = 3 };

enum type { REAL, INTEGER, BOOLEAN, BOOL, OTHER }; /* BOOLEAN is an int, and BOOL a bool */
enum causality { INDEPENDENT, PARAMETER, TUNABLE, INPUT, OUTPUT };
enum mode { INSTANTIATED = 1, INITIALIZING = 2, STEPPING = 4, TERMINATED = 8 };

struct instance {
    msfcsim_model *model;
    char *name;
    void *environment;
    void (*logger)(void);
    void (*say)(const struct instance *, const char *message);
    /* With the model, this is the state. `stop` is infinite if the importer gave none */
    struct progress {
        double time, stop;
        int32_t mode, started;
    } at;
};

/* `wish` gives the name, the environment and the means of logging. */
struct instance *instantiate(struct instance wish, const char *token, int version);
void free_instance(struct instance *);
status refuse(const struct instance *, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

status set_logging(struct instance *, size_t count, const char *const categories[]);
status set_times(struct instance *, double start, bool has_stop, double stop);
status enter_initialization(struct instance *);
status exit_initialization(struct instance *);
status terminate(struct instance *);
status reset(struct instance *);
status do_step(struct instance *, double time, double step);

/* `count` variables, with `total` values among them */
status get(struct instance *, enum type, const unsigned references[], size_t count, void *values,
           size_t total);
status set(struct instance *, enum type, const unsigned references[], size_t count,
           const void *values, size_t total);

status get_state(struct instance *, void **state);
status set_state(struct instance *, const void *state);
status free_state(void **state);
status state_size(struct instance *, size_t *size);
status serialize(struct instance *, const void *state, void *bytes, size_t size);
status deserialize(struct instance *, const void *bytes, size_t size, void **state);

/* A function that the standard wants exported, for a capability that the FMU does not declare.
   It ignores all but its first argument, as C's calling conventions allow. */
#define ABSENT(function) \
    EXPORT status function(void *instance) \
    { \
        return refuse(instance, #function " is not among this FMU's capabilities"); \
    }
