/* FMI 3.0 for co-simulation, in plain C types. A test compiles this with the standard's header. */
#include "instance.h"

typedef void logger(void *environment, status, const char *category, const char *message);
typedef void updater(void *environment, double time, bool wants_set, bool may_get, bool finished,
                     bool may_return, bool *wants_return, double *return_time);

static void say(const struct instance *self, const char *message)
{
    ((logger *)self->logger)(self->environment, ERROR, "logStatusError", message);
}

EXPORT const char *fmi3GetVersion(void) { return "3.0"; }

EXPORT void *fmi3InstantiateCoSimulation(const char *name, const char *token, const char *resources,
                                         bool visible, bool logging, bool event_mode,
                                         bool early_return, const uint32_t intermediates[],
                                         size_t count, void *environment, logger *log,
                                         updater *update)
{
    struct instance wish = {NULL, (char *)name, environment, (void (*)(void))log, say};
    if (!event_mode)
        return instantiate(wish, token, 3);
    refuse(&wish, "this FMU has no event mode");
    return NULL;
}

EXPORT void fmi3FreeInstance(void *c) { free_instance(c); }

EXPORT status fmi3SetDebugLogging(void *c, bool on, size_t count, const char *const categories[])
{
    return set_logging(c, count, categories);
}

EXPORT status fmi3EnterInitializationMode(void *c, bool has_tolerance, double tolerance,
                                          double start, bool has_stop, double stop)
{
    return set_times(c, start, has_stop, stop) ? ERROR : enter_initialization(c);
}

EXPORT status fmi3ExitInitializationMode(void *c) { return exit_initialization(c); }
EXPORT status fmi3Terminate(void *c) { return terminate(c); }
EXPORT status fmi3Reset(void *c) { return reset(c); }

EXPORT status fmi3DoStep(void *c, double time, double step, bool final, bool *has_event,
                         bool *has_ended, bool *is_early, double *reached)
{
    if (!c || !has_event || !has_ended || !is_early || !reached)
        return refuse(c, "a place for one of the step's results is NULL");
    status result = do_step(c, time, step);
    *has_event = *has_ended = *is_early = false;
    *reached = ((struct instance *)c)->at.time;
    return result;
}

#define ACCESS(Name, c_type, type) \
    EXPORT status fmi3Get##Name(void *c, const uint32_t vr[], size_t count, c_type values[], \
                                size_t total) \
    { \
        return get(c, type, vr, count, values, total); \
    } \
    EXPORT status fmi3Set##Name(void *c, const uint32_t vr[], size_t count, c_type const values[], \
                                size_t total) \
    { \
        return set(c, type, vr, count, values, total); \
    }

ACCESS(Float64, double, REAL)
ACCESS(Int32, int32_t, INTEGER)
ACCESS(Boolean, bool, BOOL)
ACCESS(Float32, float, OTHER)
ACCESS(Int8, int8_t, OTHER)
ACCESS(Int16, int16_t, OTHER)
ACCESS(Int64, int64_t, OTHER)
ACCESS(UInt8, uint8_t, OTHER)
ACCESS(UInt16, uint16_t, OTHER)
ACCESS(UInt32, uint32_t, OTHER)
ACCESS(UInt64, uint64_t, OTHER)
ACCESS(String, const char *, OTHER)

EXPORT status fmi3GetFMUState(void *c, void **state) { return get_state(c, state); }
EXPORT status fmi3SetFMUState(void *c, void *state) { return set_state(c, state); }
EXPORT status fmi3FreeFMUState(void *c, void **state) { return free_state(state); }

EXPORT status fmi3SerializedFMUStateSize(void *c, void *state, size_t *size)
{
    return state_size(c, size);
}

EXPORT status fmi3SerializeFMUState(void *c, void *state, uint8_t bytes[], size_t size)
{
    return serialize(c, state, bytes, size);
}

EXPORT status fmi3DeserializeFMUState(void *c, const uint8_t bytes[], size_t size, void **state)
{
    return deserialize(c, bytes, size, state);
}

#ifndef fmi3Functions_h
EXPORT void *fmi3InstantiateModelExchange(void) { return NULL; }
EXPORT void *fmi3InstantiateScheduledExecution(void) { return NULL; }

ABSENT(fmi3ActivateModelPartition)
ABSENT(fmi3CompletedIntegratorStep)
ABSENT(fmi3EnterConfigurationMode)
ABSENT(fmi3EnterContinuousTimeMode)
ABSENT(fmi3EnterEventMode)
ABSENT(fmi3EnterStepMode)
ABSENT(fmi3EvaluateDiscreteStates)
ABSENT(fmi3ExitConfigurationMode)
ABSENT(fmi3GetAdjointDerivative)
ABSENT(fmi3GetBinary)
ABSENT(fmi3GetClock)
ABSENT(fmi3GetContinuousStateDerivatives)
ABSENT(fmi3GetContinuousStates)
ABSENT(fmi3GetDirectionalDerivative)
ABSENT(fmi3GetEventIndicators)
ABSENT(fmi3GetIntervalDecimal)
ABSENT(fmi3GetIntervalFraction)
ABSENT(fmi3GetNominalsOfContinuousStates)
ABSENT(fmi3GetNumberOfContinuousStates)
ABSENT(fmi3GetNumberOfEventIndicators)
ABSENT(fmi3GetNumberOfVariableDependencies)
ABSENT(fmi3GetOutputDerivatives)
ABSENT(fmi3GetShiftDecimal)
ABSENT(fmi3GetShiftFraction)
ABSENT(fmi3GetVariableDependencies)
ABSENT(fmi3SetBinary)
ABSENT(fmi3SetClock)
ABSENT(fmi3SetContinuousStates)
ABSENT(fmi3SetIntervalDecimal)
ABSENT(fmi3SetIntervalFraction)
ABSENT(fmi3SetShiftDecimal)
ABSENT(fmi3SetShiftFraction)
ABSENT(fmi3SetTime)
ABSENT(fmi3UpdateDiscreteStates)
#endif
