#include "instance.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A variable of the model description. Its index is its value reference */
struct port {
    char name[26];
    uint16_t count;
    uint16_t type, causality;
};

/* `_Description` in fmu.py is this, and finds it by its mark. The period is the variable named
   `period_name`, or else `period`. `start` is a saved model that holds the start values. */
struct description {
    char mark[32], token[40], system[16], period_name[16];
    double period;
    uint32_t version, port_count;
    struct port ports[1024];
    char start[65536];
};

static struct description blank = {.mark = "msfcsim: no FMU is described"};
/* Through a volatile, so that the compiler does not take the blank for the truth */
static struct description *volatile fmu = &blank;

status refuse(const struct instance *self, const char *format, ...)
{
    if (self && self->logger) {
        char message[640];
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(message, sizeof message, format, arguments);
        va_end(arguments);
        self->say(self, message);
    }
    return ERROR;
}

/* Pass on what the library said */
static status checked(const struct instance *self, int code)
{
    return code ? refuse(self, "%s", msfcsim_error(self->model)) : OK;
}

static status allowed(const struct instance *self, int modes, const char *what)
{
    if (!self)
        return ERROR;
    if (self->at.mode & modes)
        return OK;
    const char *when = self->at.mode == INSTANTIATED   ? "before initialization"
                       : self->at.mode == INITIALIZING ? "in initialization mode"
                       : self->at.mode == STEPPING     ? "after initialization"
                                                       : "after termination";
    return refuse(self, "cannot %s %s", what, when);
}

struct instance *instantiate(struct instance wish, const char *token, int version)
{
    if (!wish.name || !token || strcmp(token, fmu->token) || version != (int)fmu->version) {
        refuse(&wish, "give an instance name, and the token and FMI version of the "
                      "modelDescription.xml that came with this binary");
        return NULL;
    }
    struct instance *self = malloc(sizeof *self + strlen(wish.name) + 1);
    if (self) {
        *self = wish;
        self->name = strcpy((char *)(self + 1), wish.name);
        self->model = msfcsim_new(fmu->system);
    }
    if (self && self->model && reset(self) == OK)
        return self;
    refuse(&wish, "cannot make another instance");
    free_instance(self);
    return NULL;
}

void free_instance(struct instance *self)
{
    if (self)
        msfcsim_free(self->model);
    free(self);
}

/* Only errors are logged, and always */
status set_logging(struct instance *self, size_t count, const char *const categories[])
{
    for (size_t k = 0; k < count; k++)
        if (!categories || !categories[k] || strcmp(categories[k], "logStatusError"))
            return refuse(self, "the only log category is logStatusError");
    return self ? OK : ERROR;
}

status reset(struct instance *self)
{
    if (!self)
        return ERROR;
    self->at = (struct progress){0, INFINITY, INSTANTIATED, false};
    return checked(self, msfcsim_restore(self->model, fmu->start, sizeof fmu->start));
}

status set_times(struct instance *self, double start, bool has_stop, double stop)
{
    if (allowed(self, INSTANTIATED, "set up the experiment"))
        return ERROR;
    self->at.time = start;
    self->at.stop = has_stop ? stop : INFINITY;
    return OK;
}

static status move(struct instance *self, enum mode from, enum mode to, const char *what)
{
    if (allowed(self, from, what))
        return ERROR;
    self->at.mode = to;
    return OK;
}

/* In initialization mode the model starts whenever an output is wanted, and goes back whenever
   something is set. */
static status start(struct instance *self)
{
    if (!self->at.started && checked(self, msfcsim_start(self->model)))
        return ERROR;
    self->at.started = true;
    return OK;
}

status enter_initialization(struct instance *self)
{
    return move(self, INSTANTIATED, INITIALIZING, "enter initialization mode");
}

status exit_initialization(struct instance *self)
{
    const char *what = "exit initialization mode";
    if (allowed(self, INITIALIZING, what) || start(self))
        return ERROR;
    return move(self, INITIALIZING, STEPPING, what);
}

status terminate(struct instance *self)
{
    return move(self, STEPPING, TERMINATED, "terminate");
}

/* Allow for a period in single precision, and for an importer that sums or subtracts its times. */
static double slack(double period, double seconds)
{
    return fmin(1e-5 * period + 2e-7 * fabs(seconds), 0.25 * period);
}

status do_step(struct instance *self, double time, double step)
{
    if (allowed(self, STEPPING, "step"))
        return ERROR;
    double period = fmu->period;
    if (*fmu->period_name)
        msfcsim_get(self->model, fmu->period_name, &period, 1);
    double cycles = round(step / period);
    if (!(cycles >= 1 && cycles < 1e15 && fabs(step - cycles * period) <= slack(period, step)))
        return refuse(self, "a communication step of %.9g s is not a whole number of cycles; "
                            "give a multiple of %.7g s", step, period);
    if (!(fabs(time - self->at.time) <= slack(period, time)))
        return refuse(self, "the step begins at %.9g s, but the model is at %.9g s; "
                            "to go back, set a saved state", time, self->at.time);
    if (time + step > self->at.stop + slack(period, self->at.stop))
        return refuse(self, "the step ends at %.9g s, after the stop time of %.9g s; "
                            "make that a multiple of %.7g s", time + step, self->at.stop, period);
    if (checked(self, msfcsim_step(self->model, (long)cycles)))
        return ERROR;
    self->at.time = time + step;
    return OK;
}

/* Check a whole request, before any of it is carried out. */
static status check_ports(struct instance *self, enum type type, const unsigned references[],
                          size_t count, const void *values, size_t total)
{
    if (!self || (count && (!references || !values)))
        return refuse(self, "the value references or the values are NULL");
    size_t sum = 0;
    for (size_t k = 0; k < count; k++) {
        if (references[k] >= fmu->port_count
            || fmu->ports[references[k]].type != (type == BOOL ? BOOLEAN : type))
            return refuse(self, "no variable of this type has the value reference %u",
                          references[k]);
        sum += fmu->ports[references[k]].count;
    }
    return sum == total ? OK : refuse(self, "these variables have %zu values, not %zu", sum, total);
}

/* A fixed parameter keeps its value, though a program may carry on in its place, as in OMV's POS */
static status get_parameter(struct instance *self, const struct port *port, double numbers[])
{
    void *state = NULL;
    status result = get_state(self, &state);
    if (!result) {
        msfcsim_reset(self->model);
        msfcsim_get(self->model, port->name, numbers, port->count);
        result = set_state(self, state);
    }
    free_state(&state);
    return result;
}

static status get_port(struct instance *self, const struct port *port, double numbers[])
{
    if (port->causality == INDEPENDENT) {
        numbers[0] = self->at.time;
        return OK;
    }
    if (port->causality == PARAMETER && self->at.started)
        return get_parameter(self, port, numbers);
    if (port->causality == OUTPUT && (allowed(self, ~INSTANTIATED, "get an output") || start(self)))
        return ERROR;
    return checked(self, msfcsim_get(self->model, port->name, numbers, port->count));
}

status get(struct instance *self, enum type type, const unsigned references[], size_t count,
           void *values, size_t total)
{
    if (check_ports(self, type, references, count, values, total))
        return ERROR;
    for (size_t k = 0, n = 0; k < count; k++) {
        const struct port *port = &fmu->ports[references[k]];
        double numbers[port->count];
        if (get_port(self, port, numbers))
            return ERROR;
        for (size_t i = 0; i < port->count; i++, n++) {
            if (type == REAL)
                ((double *)values)[n] = numbers[i];
            else if (type == BOOL)
                ((bool *)values)[n] = numbers[i] != 0;
            else
                ((int *)values)[n] = (int)numbers[i];
        }
    }
    return OK;
}

status set(struct instance *self, enum type type, const unsigned references[], size_t count,
           const void *values, size_t total)
{
    if (check_ports(self, type, references, count, values, total)
        || allowed(self, ~TERMINATED, "set a variable"))
        return ERROR;
    if (self->at.mode == INITIALIZING) {
        msfcsim_reset(self->model);
        self->at.started = false;
    }
    for (size_t k = 0, n = 0; k < count; k++) {
        const struct port *port = &fmu->ports[references[k]];
        if (port->causality == OUTPUT || port->causality == INDEPENDENT)
            return refuse(self, "%s is neither a parameter nor an input", port->name);
        double numbers[port->count];
        for (size_t i = 0; i < port->count; i++, n++)
            numbers[i] = type == REAL      ? ((const double *)values)[n]
                         : type == BOOL    ? ((const bool *)values)[n]
                         : type == BOOLEAN ? ((const int *)values)[n] != 0
                                           : ((const int *)values)[n];
        if (checked(self, msfcsim_set(self->model, port->name, numbers, port->count)))
            return ERROR;
    }
    return OK;
}

/* A state holds no address, so it is its own serial form. */
struct state {
    char token[sizeof blank.token];
    struct progress at;
    char model[];
};

static size_t size_of_state(const struct instance *self)
{
    return sizeof(struct state) + msfcsim_saved_size(self->model);
}

status state_size(struct instance *self, size_t *size)
{
    if (!self || !size)
        return refuse(self, "the place for the size is NULL");
    *size = size_of_state(self);
    return OK;
}

/* A state that the importer passes in is used again. */
status get_state(struct instance *self, void **state)
{
    if (!self || !state || (!*state && !(*state = malloc(size_of_state(self)))))
        return refuse(self, "there is no place for the state");
    struct state *saved = *state;
    memcpy(saved->token, fmu->token, sizeof saved->token);
    saved->at = self->at;
    return checked(self, msfcsim_save(self->model, saved->model, msfcsim_saved_size(self->model)));
}

status set_state(struct instance *self, const void *state)
{
    const struct state *saved = state;
    if (!self || !saved)
        return refuse(self, "the state is NULL");
    if (checked(self, msfcsim_restore(self->model, saved->model, msfcsim_saved_size(self->model))))
        return ERROR;
    self->at = saved->at;
    return OK;
}

status free_state(void **state)
{
    if (state) {
        free(*state);
        *state = NULL;
    }
    return OK;
}

status serialize(struct instance *self, const void *state, void *bytes, size_t size)
{
    if (!self || !state || !bytes || size < size_of_state(self))
        return refuse(self, "there is no state, or too little room for it");
    memcpy(bytes, state, size_of_state(self));
    return OK;
}

status deserialize(struct instance *self, const void *bytes, size_t size, void **state)
{
    if (!self || !bytes || size != size_of_state(self)
        || memcmp(bytes, fmu->token, sizeof blank.token))
        return refuse(self, "these bytes are not a whole state of this FMU");
    /* Unlike in get_state, an importer need not have cleared the pointer */
    if (!state || !(*state = malloc(size)))
        return refuse(self, "there is no place for the state");
    memcpy(*state, bytes, size);
    return OK;
}
