/* A co-simulation instance, as FMI 2.0 and 3.0 both need it.

   The array `described` holds a `description`, its ports, and a saved state with the start values.
   harness/export/fmu.py writes those. */

/* The two of the standards' statuses that are used, and "no answer", as FMI 2.0 spells it */
enum { SUCCESS = 0, DISCARD = 2, FAILURE = 3 };

enum type { REAL, INTEGER, BOOLEAN, BOOL, OTHER }; /* BOOLEAN is an int, and BOOL a bool */
enum causality { INDEPENDENT, PARAMETER, TUNABLE, INPUT, OUTPUT, CONSTANT };
enum mode { INSTANTIATED = 1, INITIALIZING = 2, STEPPING = 4, TERMINATED = 8 };

/* `period` is for a model with no clock of its own */
struct description {
    char token[40];
    double period;
    uint64_t version, port_count, saved_size;
};

/* A variable of the model description: so many elements of an entry. Its index is its reference */
struct port {
    uint32_t entry, first, count;
    uint16_t type, causality;
};

/* With the model's run, this is an FMU's state. `origin` is the importer's time at step 0 */
struct progress {
    double time, origin;
    int32_t mode, unused;
};

/* The importer's way to be told of an error. `say` calls the `function` as its standard has it */
struct logging {
    void (*say)(const struct logging *, const char *message);
    void (*function)(void);
    void *environment;
    const char *name;
    bool is_on;
};

/* `fresh` has the start values. `stop` is infinite if the importer gave none */
struct instance {
    msfcsim_model model;
    struct progress at;
    struct run *fresh;
    struct description fmu;
    struct port *ports;
    double stop, *numbers;
    struct logging log;
};

static void tell(const struct logging *log, const char *message)
{
    if (log->function && log->is_on)
        log->say(log, message);
}

FORMATS(2) static int refuse(struct instance *self, const char *format, ...)
{
    if (!self)
        return FAILURE;
    char message[640];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    tell(&self->log, message);
    /* In FMI 3.0 an error ends the run, until a reset or a saved state */
    if (self->fmu.version == 3)
        self->at.mode = TERMINATED;
    return FAILURE;
}

/* Pass on what the library said */
static int checked(struct instance *self, int code)
{
    return code ? refuse(self, "%s", self->model.message) : SUCCESS;
}

static int allowed(struct instance *self, int modes, const char *what)
{
    if (!self)
        return FAILURE;
    if (self->at.mode & modes)
        return SUCCESS;
    const char *when = self->at.mode == INSTANTIATED   ? "before initialization"
                       : self->at.mode == INITIALIZING ? "in initialization mode"
                       : self->at.mode == STEPPING     ? "after initialization"
                                                       : "after termination";
    return refuse(self, "cannot %s %s", what, when);
}

/* A function that the standard wants exported, for a capability that the FMU does not declare */
static int absent(struct instance *self, const char *function)
{
    return refuse(self, "%s is not among this FMU's capabilities", function);
}

/* Both are runs of this FMU, and so have one size. */
static void copy_run(struct run *to, const struct run *from)
{
    void *allocation = to->allocation;
    memcpy(to, from, size_of_run(from->embedding, from->change_count));
    to->allocation = allocation;
}

static struct run *run_like(const struct run *r)
{
    return new_run(r->embedding, r->change_count);
}

static int reset(struct instance *self)
{
    if (!self)
        return FAILURE;
    self->at = (struct progress){0, 0, INSTANTIATED, 0};
    self->stop = INFINITY;
    copy_run(self->model.run, self->fresh);
    return SUCCESS;
}

static void free_instance(struct instance *self)
{
    if (!self)
        return;
    free_run(self->model.run);
    free_run(self->fresh);
    free(self->ports);
    free(self->numbers);
    free(self);
}

static bool fill_instance(struct instance *self, const char *ports)
{
    size_t count = (size_t)self->fmu.port_count, size = count * sizeof(struct port), most = 1;
    self->ports = malloc(size);
    self->fresh = read_saved(&self->model, ports + size, (size_t)self->fmu.saved_size);
    if (!self->ports || !self->fresh)
        return false;
    memcpy(self->ports, ports, size);
    for (size_t k = 0; k < count; k++)
        if (self->ports[k].count > most)
            most = self->ports[k].count;
    self->numbers = malloc(most * sizeof(double));
    self->model.run = run_like(self->fresh);
    return self->numbers && self->model.run;
}

static struct instance *instantiate(struct logging log, const char *token, unsigned version)
{
    /* Through a volatile, since the bytes may have been changed since they were compiled */
    const char *volatile bytes = (const char *)described;
    struct description fmu;
    memcpy(&fmu, bytes, sizeof fmu);
    if (!log.name || !token || strcmp(token, fmu.token) || version != fmu.version) {
        tell(&log, "give an instance name, and the token and FMI version of the "
                   "modelDescription.xml that came with this binary");
        return NULL;
    }
    struct instance *self = calloc(1, sizeof *self + strlen(log.name) + 1);
    if (self) {
        self->fmu = fmu;
        self->log = log;
        self->log.name = strcpy((char *)(self + 1), log.name);
    }
    if (self && fill_instance(self, bytes + sizeof fmu) && reset(self) == SUCCESS)
        return self;
    tell(&log, "there is no memory for another instance");
    free_instance(self);
    return NULL;
}

/* Only errors are logged. FMI 2.0 lets them be logged always, and 3.0 only if asked. */
static int set_logging(struct instance *self, bool on, size_t count, const char *const categories[])
{
    if (!self)
        return FAILURE;
    self->log.is_on = on || self->fmu.version == 2;
    for (size_t k = 0; k < count; k++)
        if (!categories || !categories[k] || strcmp(categories[k], "logStatusError"))
            return refuse(self, "the only log category is logStatusError");
    return SUCCESS;
}

static int set_times(struct instance *self, double start, bool has_stop, double stop)
{
    if (allowed(self, INSTANTIATED, "set up the experiment"))
        return FAILURE;
    if (!isfinite(start) || (has_stop && isnan(stop)))
        return refuse(self, "the start time or the stop time is not a finite number");
    self->at.time = self->at.origin = start;
    self->stop = has_stop ? stop : INFINITY;
    return SUCCESS;
}

static int move(struct instance *self, enum mode from, enum mode to, const char *what)
{
    if (allowed(self, from, what))
        return FAILURE;
    self->at.mode = to;
    return SUCCESS;
}

/* In initialization mode the model starts whenever an output is wanted, and goes back whenever
   something is set. */
static int start(struct instance *self)
{
    if (self->model.run->is_started)
        return SUCCESS;
    mend_inputs(self->model.run, self->fresh);
    return checked(self, msfcsim_start(&self->model));
}

static int enter_initialization(struct instance *self)
{
    return move(self, INSTANTIATED, INITIALIZING, "enter initialization mode");
}

static int exit_initialization(struct instance *self)
{
    const char *what = "exit initialization mode";
    if (allowed(self, INITIALIZING, what) || start(self))
        return FAILURE;
    return move(self, INITIALIZING, STEPPING, what);
}

static int terminate(struct instance *self)
{
    return move(self, STEPPING, TERMINATED, "terminate");
}

/* A step that is a whole number of cycles runs that many, however the importer's rounding adds up.
   Any other runs those that end within it. */
static int64_t cycles_in(const struct instance *self, double period, double time, double step)
{
    double cycles = round(step / period);
    if (cycles >= 1 && fabs(step - cycles * period) <= slack(period, step))
        return (int64_t)cycles;
    return cycles_due(self->model.run, period, time + step - self->at.origin);
}

static int do_step(struct instance *self, double time, double step)
{
    if (allowed(self, STEPPING, "step"))
        return FAILURE;
    struct run *r = self->model.run;
    double period = r->period > 0 ? r->period : self->fmu.period;
    if (!is_countable(period, step) || step < 0)
        return refuse(self, "the communication step is %.9g s; give a finite one, from 0", step);
    if (!isfinite(time) || fabs(time - self->at.time) > slack(period, time))
        return refuse(self, "the step begins at %.9g s, but the model is at %.9g s; "
                            "to go back, set a saved state", time, self->at.time);
    if (time + step > self->stop + slack(period, self->stop))
        return refuse(self, "the step ends at %.9g s, after the stop time of %.9g s; "
                            "set up the experiment with a later one, or with none",
                      time + step, self->stop);
    if (r->unchecked)
        mend_inputs(r, self->fresh);
    if (checked(self, take_steps(&self->model, cycles_in(self, period, time, step))))
        return FAILURE;
    self->at.time = time + step;
    return SUCCESS;
}
