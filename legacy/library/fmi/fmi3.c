/* FMI 3.0 for co-simulation. An importer that builds this supplies the standard's header. */
#ifndef MSFCSIM_NO_FMI_HEADERS
#include "fmi3Functions.h"
#define FMI3 /* the header says how its functions are exported */
#else
#define FMI3 EXPORT
typedef int fmi3Status, fmi3DependencyKind, fmi3IntervalQualifier;
typedef void (*fmi3LogMessageCallback)(void *environment, fmi3Status, const char *category,
                                       const char *message);
/* These are never called */
typedef void (*fmi3IntermediateUpdateCallback)(void), (*fmi3ClockUpdateCallback)(void);
typedef void (*fmi3LockPreemptionCallback)(void), (*fmi3UnlockPreemptionCallback)(void);
#endif

static void say_3(const struct logging *log, const char *message)
{
    ((fmi3LogMessageCallback)log->function)(log->environment, (fmi3Status)FAILURE,
                                            "logStatusError", message);
}

FMI3 const char *fmi3GetVersion(void) { return "3.0"; }

FMI3 void *fmi3InstantiateCoSimulation(const char *name, const char *token, const char *resources,
                                       bool visible, bool logging, bool event_mode,
                                       bool early_return, const uint32_t intermediates[],
                                       size_t count, void *environment,
                                       fmi3LogMessageCallback logger,
                                       fmi3IntermediateUpdateCallback update)
{
    struct logging log = {say_3, (void (*)(void))logger, environment, name, logging};
    if (!event_mode)
        return instantiate(log, token, 3);
    tell(&log, "this FMU has no event mode");
    return NULL;
}

FMI3 void fmi3FreeInstance(void *c) { free_instance(c); }

FMI3 fmi3Status fmi3SetDebugLogging(void *c, bool on, size_t count, const char *const categories[])
{
    return set_logging(c, on, count, categories);
}

FMI3 fmi3Status fmi3EnterInitializationMode(void *c, bool has_tolerance, double tolerance,
                                            double start, bool has_stop, double stop)
{
    return set_times(c, start, has_stop, stop) ? FAILURE : enter_initialization(c);
}

FMI3 fmi3Status fmi3ExitInitializationMode(void *c) { return exit_initialization(c); }
FMI3 fmi3Status fmi3Terminate(void *c) { return terminate(c); }
FMI3 fmi3Status fmi3Reset(void *c) { return reset(c); }

FMI3 fmi3Status fmi3DoStep(void *c, double time, double step, bool final, bool *has_event,
                           bool *has_ended, bool *is_early, double *reached)
{
    if (!c || !has_event || !has_ended || !is_early || !reached)
        return refuse(c, "a place for one of the step's results is NULL");
    int result = do_step(c, time, step);
    *has_event = *has_ended = *is_early = false;
    *reached = ((struct instance *)c)->at.time;
    return result;
}

#define ACCESS_3(Name, c_type, type) \
    FMI3 fmi3Status fmi3Get##Name(void *c, const uint32_t vr[], size_t count, c_type values[], \
                                  size_t total) \
    { \
        return get(c, type, vr, count, (void *)values, total); \
    } \
    FMI3 fmi3Status fmi3Set##Name(void *c, const uint32_t vr[], size_t count, \
                                  c_type const values[], size_t total) \
    { \
        return set(c, type, vr, count, values, total); \
    }

ACCESS_3(Float64, double, REAL)
ACCESS_3(Int32, int32_t, INTEGER)
ACCESS_3(Boolean, bool, BOOL)
ACCESS_3(Float32, float, OTHER)
ACCESS_3(Int8, int8_t, OTHER)
ACCESS_3(Int16, int16_t, OTHER)
ACCESS_3(Int64, int64_t, OTHER)
ACCESS_3(UInt8, uint8_t, OTHER)
ACCESS_3(UInt16, uint16_t, OTHER)
ACCESS_3(UInt32, uint32_t, OTHER)
ACCESS_3(UInt64, uint64_t, OTHER)
ACCESS_3(String, const char *, OTHER)

FMI3 fmi3Status fmi3GetFMUState(void *c, void **state) { return get_state(c, state); }
FMI3 fmi3Status fmi3SetFMUState(void *c, void *state) { return set_state(c, state); }
FMI3 fmi3Status fmi3FreeFMUState(void *c, void **state) { return free_state(state); }

FMI3 fmi3Status fmi3SerializedFMUStateSize(void *c, void *state, size_t *size)
{
    return state_size(c, size);
}

FMI3 fmi3Status fmi3SerializeFMUState(void *c, void *state, uint8_t bytes[], size_t size)
{
    return serialize(c, state, bytes, size);
}

FMI3 fmi3Status fmi3DeserializeFMUState(void *c, const uint8_t bytes[], size_t size, void **state)
{
    return deserialize(c, bytes, size, state);
}

/* Requests that are in order only if they are for no variables. */

#define ONLY_EMPTY(function, ...) \
    FMI3 fmi3Status function(void *c, const uint32_t vr[], size_t count, __VA_ARGS__) \
    { \
        return count ? absent(c, #function) : SUCCESS; \
    }

ONLY_EMPTY(fmi3GetBinary, size_t sizes[], const uint8_t *values[], size_t total)
ONLY_EMPTY(fmi3SetBinary, const size_t sizes[], const uint8_t *const values[], size_t total)
ONLY_EMPTY(fmi3GetClock, bool values[])
ONLY_EMPTY(fmi3SetClock, const bool values[])
ONLY_EMPTY(fmi3GetIntervalDecimal, double intervals[], fmi3IntervalQualifier qualifiers[])
ONLY_EMPTY(fmi3SetIntervalDecimal, const double intervals[])
ONLY_EMPTY(fmi3GetIntervalFraction, uint64_t above[], uint64_t below[], fmi3IntervalQualifier q[])
ONLY_EMPTY(fmi3SetIntervalFraction, const uint64_t above[], const uint64_t below[])
ONLY_EMPTY(fmi3GetShiftDecimal, double shifts[])
ONLY_EMPTY(fmi3SetShiftDecimal, const double shifts[])
ONLY_EMPTY(fmi3GetShiftFraction, uint64_t above[], uint64_t below[])
ONLY_EMPTY(fmi3SetShiftFraction, const uint64_t above[], const uint64_t below[])
ONLY_EMPTY(fmi3GetOutputDerivatives, const int32_t orders[], double values[], size_t total)

/* Capabilities that the FMU does not declare. The standard wants their functions exported. */

#define ABSENT(function, ...) \
    FMI3 fmi3Status function(__VA_ARGS__) { return absent(c, #function); }

ABSENT(fmi3ActivateModelPartition, void *c, uint32_t clock, double time)
ABSENT(fmi3CompletedIntegratorStep, void *c, bool final, bool *has_event, bool *has_ended)
ABSENT(fmi3EnterConfigurationMode, void *c)
ABSENT(fmi3EnterContinuousTimeMode, void *c)
ABSENT(fmi3EnterEventMode, void *c)
ABSENT(fmi3EnterStepMode, void *c)
ABSENT(fmi3EvaluateDiscreteStates, void *c)
ABSENT(fmi3ExitConfigurationMode, void *c)
ABSENT(fmi3GetAdjointDerivative, void *c, const uint32_t unknowns[], size_t count,
       const uint32_t knowns[], size_t known_count, const double seed[], size_t seed_count,
       double values[], size_t total)
ABSENT(fmi3GetDirectionalDerivative, void *c, const uint32_t unknowns[], size_t count,
       const uint32_t knowns[], size_t known_count, const double seed[], size_t seed_count,
       double values[], size_t total)
ABSENT(fmi3GetContinuousStateDerivatives, void *c, double values[], size_t count)
ABSENT(fmi3GetContinuousStates, void *c, double values[], size_t count)
ABSENT(fmi3GetEventIndicators, void *c, double values[], size_t count)
ABSENT(fmi3GetNominalsOfContinuousStates, void *c, double values[], size_t count)
ABSENT(fmi3GetNumberOfContinuousStates, void *c, size_t *count)
ABSENT(fmi3GetNumberOfEventIndicators, void *c, size_t *count)
ABSENT(fmi3GetNumberOfVariableDependencies, void *c, uint32_t vr, size_t *count)
ABSENT(fmi3GetVariableDependencies, void *c, uint32_t vr, size_t elements[], uint32_t knowns[],
       size_t known_elements[], fmi3DependencyKind kinds[], size_t count)
ABSENT(fmi3SetContinuousStates, void *c, const double values[], size_t count)
ABSENT(fmi3SetTime, void *c, double time)
ABSENT(fmi3UpdateDiscreteStates, void *c, bool *again, bool *has_ended, bool *new_nominals,
       bool *new_values, bool *has_next, double *next)

FMI3 void *fmi3InstantiateModelExchange(const char *name, const char *token, const char *resources,
                                        bool visible, bool logging, void *environment,
                                        fmi3LogMessageCallback logger)
{
    return NULL;
}

FMI3 void *fmi3InstantiateScheduledExecution(const char *name, const char *token,
                                             const char *resources, bool visible, bool logging,
                                             void *environment, fmi3LogMessageCallback logger,
                                             fmi3ClockUpdateCallback update,
                                             fmi3LockPreemptionCallback lock,
                                             fmi3UnlockPreemptionCallback unlock)
{
    return NULL;
}
