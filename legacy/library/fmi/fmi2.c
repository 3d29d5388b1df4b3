/* FMI 2.0 for co-simulation. An importer that builds this supplies the standard's header. */
#ifndef MSFCSIM_NO_FMI_HEADERS
#include "fmi2Functions.h"
#define FMI2 /* the header says how its functions are exported */
#else
#define FMI2 EXPORT
typedef int fmi2Status, fmi2Type, fmi2StatusKind;
typedef void (*fmi2CallbackLogger)(void *environment, const char *instance, fmi2Status,
                                   const char *category, const char *format, ...);
typedef struct {
    fmi2CallbackLogger logger;
    void (*allocateMemory)(void), (*freeMemory)(void), (*stepFinished)(void);
    void *componentEnvironment;
} fmi2CallbackFunctions;
#endif

enum { CO_SIMULATION = 1, LAST_SUCCESSFUL_TIME = 2, IS_TERMINATED = 3 };

/* The message is a format, in which # also has a meaning. Not every importer fills one in */
static void say_2(const struct logging *log, const char *message)
{
    char plain[1300], *end = plain;
    for (; *message && end < plain + sizeof plain - 2; *end++ = *message++)
        if (*message == '%' || *message == '#')
            *end++ = *message;
    *end = '\0';
    const char *name = log->name ? log->name : "";
    ((fmi2CallbackLogger)log->function)(log->environment, name, (fmi2Status)FAILURE,
                                        "logStatusError", plain);
}

FMI2 const char *fmi2GetTypesPlatform(void) { return "default"; }
FMI2 const char *fmi2GetVersion(void) { return "2.0"; }

FMI2 void *fmi2Instantiate(const char *name, fmi2Type type, const char *guid, const char *resources,
                           const fmi2CallbackFunctions *callbacks, int visible, int logging)
{
    if (!callbacks)
        return NULL;
    struct logging log = {say_2, (void (*)(void))callbacks->logger,
                          callbacks->componentEnvironment, name, true};
    if ((int)type == CO_SIMULATION)
        return instantiate(log, guid, 2);
    tell(&log, "this FMU is for co-simulation only");
    return NULL;
}

FMI2 void fmi2FreeInstance(void *c) { free_instance(c); }

FMI2 fmi2Status fmi2SetDebugLogging(void *c, int on, size_t count, const char *const categories[])
{
    return set_logging(c, on, count, categories);
}

FMI2 fmi2Status fmi2SetupExperiment(void *c, int has_tolerance, double tolerance, double start,
                                    int has_stop, double stop)
{
    return set_times(c, start, has_stop, stop);
}

FMI2 fmi2Status fmi2EnterInitializationMode(void *c) { return enter_initialization(c); }
FMI2 fmi2Status fmi2ExitInitializationMode(void *c) { return exit_initialization(c); }
FMI2 fmi2Status fmi2Terminate(void *c) { return terminate(c); }
FMI2 fmi2Status fmi2Reset(void *c) { return reset(c); }

FMI2 fmi2Status fmi2DoStep(void *c, double time, double step, int final)
{
    return do_step(c, time, step);
}

#define ACCESS_2(Name, c_type, type) \
    FMI2 fmi2Status fmi2Get##Name(void *c, const unsigned vr[], size_t count, c_type values[]) \
    { \
        return get(c, type, vr, count, (void *)values, count); \
    } \
    FMI2 fmi2Status fmi2Set##Name(void *c, const unsigned vr[], size_t count, \
                                  c_type const values[]) \
    { \
        return set(c, type, vr, count, values, count); \
    }

ACCESS_2(Real, double, REAL)
ACCESS_2(Integer, int, INTEGER)
ACCESS_2(Boolean, int, BOOLEAN)
ACCESS_2(String, const char *, OTHER)

FMI2 fmi2Status fmi2GetFMUstate(void *c, void **state) { return get_state(c, state); }
FMI2 fmi2Status fmi2SetFMUstate(void *c, void *state) { return set_state(c, state); }
FMI2 fmi2Status fmi2FreeFMUstate(void *c, void **state) { return free_state(state); }

FMI2 fmi2Status fmi2SerializedFMUstateSize(void *c, void *state, size_t *size)
{
    return state_size(c, size);
}

FMI2 fmi2Status fmi2SerializeFMUstate(void *c, void *state, char bytes[], size_t size)
{
    return serialize(c, state, bytes, size);
}

FMI2 fmi2Status fmi2DeSerializeFMUstate(void *c, const char bytes[], size_t size, void **state)
{
    return deserialize(c, bytes, size, state);
}

/* A step is never pending or cut short, so there is little to ask about. */

static int no_answer(void) { return DISCARD; }

FMI2 fmi2Status fmi2GetRealStatus(void *c, fmi2StatusKind kind, double *value)
{
    if (!c || !value || (int)kind != LAST_SUCCESSFUL_TIME)
        return no_answer();
    *value = ((struct instance *)c)->at.time;
    return (fmi2Status)SUCCESS;
}

FMI2 fmi2Status fmi2GetBooleanStatus(void *c, fmi2StatusKind kind, int *value)
{
    if (!c || !value || (int)kind != IS_TERMINATED)
        return no_answer();
    *value = false;
    return (fmi2Status)SUCCESS;
}

FMI2 fmi2Status fmi2GetStatus(void *c, fmi2StatusKind kind, fmi2Status *x) { return no_answer(); }
FMI2 fmi2Status fmi2GetIntegerStatus(void *c, fmi2StatusKind kind, int *x) { return no_answer(); }

FMI2 fmi2Status fmi2GetStringStatus(void *c, fmi2StatusKind kind, const char **x)
{
    return no_answer();
}

/* Capabilities that the FMU does not declare. A request for no variables needs none. */

FMI2 fmi2Status fmi2CancelStep(void *c) { return absent(c, __func__); }

FMI2 fmi2Status fmi2GetDirectionalDerivative(void *c, const unsigned unknowns[], size_t count,
                                             const unsigned knowns[], size_t known_count,
                                             const double seed[], double values[])
{
    return absent(c, __func__);
}

FMI2 fmi2Status fmi2GetRealOutputDerivatives(void *c, const unsigned vr[], size_t count,
                                             const int orders[], double values[])
{
    return count ? absent(c, __func__) : SUCCESS;
}

FMI2 fmi2Status fmi2SetRealInputDerivatives(void *c, const unsigned vr[], size_t count,
                                            const int orders[], const double values[])
{
    return count ? absent(c, __func__) : SUCCESS;
}
