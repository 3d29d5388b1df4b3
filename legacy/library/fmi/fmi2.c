/* FMI 2.0 for co-simulation, in plain C types. A test compiles this with the standard's header. */
#include "instance.h"

typedef void logger(void *environment, const char *instance, status, const char *category,
                    const char *format, ...);

#ifndef fmi2Functions_h
typedef struct {
    logger *logger;
    void (*allocateMemory)(void), (*freeMemory)(void), (*stepFinished)(void);
    void *componentEnvironment;
} fmi2CallbackFunctions;
#endif

enum { CO_SIMULATION = 1, LAST_SUCCESSFUL_TIME = 2, IS_TERMINATED = 3 };

/* The message is a format, in which # also has a meaning. Not every importer fills one in */
static void say(const struct instance *self, const char *message)
{
    char plain[1300], *end = plain;
    for (; *message && end < plain + sizeof plain - 2; *end++ = *message++)
        if (*message == '%' || *message == '#')
            *end++ = *message;
    *end = '\0';
    const char *name = self->name ? self->name : "";
    ((logger *)self->logger)(self->environment, name, ERROR, "logStatusError", plain);
}

EXPORT const char *fmi2GetTypesPlatform(void) { return "default"; }
EXPORT const char *fmi2GetVersion(void) { return "2.0"; }

EXPORT void *fmi2Instantiate(const char *name, unsigned type, const char *guid,
                             const char *resources, const fmi2CallbackFunctions *callbacks,
                             int visible, int logging)
{
    if (!callbacks)
        return NULL;
    struct instance wish = {NULL, (char *)name, callbacks->componentEnvironment,
                            (void (*)(void))callbacks->logger, say};
    if (type == CO_SIMULATION)
        return instantiate(wish, guid, 2);
    refuse(&wish, "this FMU is for co-simulation only");
    return NULL;
}

EXPORT void fmi2FreeInstance(void *c) { free_instance(c); }

EXPORT status fmi2SetDebugLogging(void *c, int on, size_t count, const char *const categories[])
{
    return set_logging(c, count, categories);
}

EXPORT status fmi2SetupExperiment(void *c, int has_tolerance, double tolerance, double start,
                                  int has_stop, double stop)
{
    return set_times(c, start, has_stop, stop);
}

EXPORT status fmi2EnterInitializationMode(void *c) { return enter_initialization(c); }
EXPORT status fmi2ExitInitializationMode(void *c) { return exit_initialization(c); }
EXPORT status fmi2Terminate(void *c) { return terminate(c); }
EXPORT status fmi2Reset(void *c) { return reset(c); }

EXPORT status fmi2DoStep(void *c, double time, double step, int final)
{
    return do_step(c, time, step);
}

#define ACCESS(Name, c_type, type) \
    EXPORT status fmi2Get##Name(void *c, const unsigned vr[], size_t count, c_type values[]) \
    { \
        return get(c, type, vr, count, values, count); \
    } \
    EXPORT status fmi2Set##Name(void *c, const unsigned vr[], size_t count, c_type const values[]) \
    { \
        return set(c, type, vr, count, values, count); \
    }

ACCESS(Real, double, REAL)
ACCESS(Integer, int, INTEGER)
ACCESS(Boolean, int, BOOLEAN)
ACCESS(String, const char *, OTHER)

EXPORT status fmi2GetFMUstate(void *c, void **state) { return get_state(c, state); }
EXPORT status fmi2SetFMUstate(void *c, void *state) { return set_state(c, state); }
EXPORT status fmi2FreeFMUstate(void *c, void **state) { return free_state(state); }

EXPORT status fmi2SerializedFMUstateSize(void *c, void *state, size_t *size)
{
    return state_size(c, size);
}

EXPORT status fmi2SerializeFMUstate(void *c, void *state, char bytes[], size_t size)
{
    return serialize(c, state, bytes, size);
}

EXPORT status fmi2DeSerializeFMUstate(void *c, const char bytes[], size_t size, void **state)
{
    return deserialize(c, bytes, size, state);
}

/* A step is never pending or cut short, so there is little to ask about. */

EXPORT status fmi2GetRealStatus(void *c, unsigned kind, double *value)
{
    if (!c || !value || kind != LAST_SUCCESSFUL_TIME)
        return DISCARD;
    *value = ((struct instance *)c)->at.time;
    return OK;
}

EXPORT status fmi2GetBooleanStatus(void *c, unsigned kind, int *value)
{
    if (!c || !value || kind != IS_TERMINATED)
        return DISCARD;
    *value = false;
    return OK;
}

EXPORT status fmi2GetStatus(void *c, unsigned kind, status *value) { return DISCARD; }
EXPORT status fmi2GetIntegerStatus(void *c, unsigned kind, int *value) { return DISCARD; }
EXPORT status fmi2GetStringStatus(void *c, unsigned kind, const char **value) { return DISCARD; }

#ifndef fmi2Functions_h
ABSENT(fmi2CancelStep)
ABSENT(fmi2GetDirectionalDerivative)
ABSENT(fmi2GetRealOutputDerivatives)
ABSENT(fmi2SetRealInputDerivatives)
#endif
