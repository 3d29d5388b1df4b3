/* Getting and setting an FMU's variables. A request is for `count` of them, with `total` values. */

/* Check a whole request, before any of it is carried out. */
static int check_ports(struct instance *self, enum type type, const unsigned references[],
                       size_t count, const void *values, size_t total)
{
    if (!self || (count && (!references || !values)))
        return refuse(self, "the value references or the values are NULL");
    size_t sum = 0;
    for (size_t k = 0; k < count; k++) {
        if (references[k] >= self->fmu.port_count
            || self->ports[references[k]].type != (type == BOOL ? BOOLEAN : type))
            return refuse(self, "no variable of this type has the value reference %u",
                          references[k]);
        sum += self->ports[references[k]].count;
    }
    if (sum != total)
        return refuse(self, "these variables have %zu values, not %zu", sum, total);
    return SUCCESS;
}

static const struct entry *entry_of(const struct instance *self, const struct port *port)
{
    return &self->fresh->embedding->entries[port->entry];
}

/* A fixed parameter keeps its value, though a program may carry on in its place, as in OMV's POS */
static double value_of(const struct instance *self, const struct port *port, size_t k)
{
    const struct run *r = self->model.run;
    if (port->causality == INDEPENDENT)
        return self->at.time;
    bool is_fixed = port->causality == PARAMETER || port->causality == CONSTANT;
    const char *image = is_fixed ? settings_of(r) : image_of(r, NOW);
    return load(image, entry_of(self, port), port->first + k);
}

static int get(struct instance *self, enum type type, const unsigned references[], size_t count,
               void *values, size_t total)
{
    if (check_ports(self, type, references, count, values, total))
        return FAILURE;
    for (size_t k = 0, n = 0; k < count; k++) {
        const struct port *port = &self->ports[references[k]];
        if (port->causality == OUTPUT
            && (allowed(self, ~INSTANTIATED, "get an output") || start(self)))
            return FAILURE;
        for (size_t i = 0; i < port->count; i++, n++) {
            double value = value_of(self, port, i);
            if (type == REAL)
                ((double *)values)[n] = value;
            else if (type == BOOL)
                ((bool *)values)[n] = value != 0;
            else
                ((int *)values)[n] = (int)value;
        }
    }
    return SUCCESS;
}

static int set_port(struct instance *self, const struct port *port)
{
    const struct entry *e = entry_of(self, port);
    if (port->causality == INDEPENDENT)
        return refuse(self, "the time is neither a parameter nor an input");
    if (port->causality == OUTPUT)
        return refuse(self, "%s is neither a parameter nor an input", e->name);
    if (port->causality == CONSTANT)
        return refuse(self, "%s is a constant; to change it, make the FMU with --set", e->name);
    struct slot slot = {e, port->first, port->count, port->count < count_of(e)};
    if (e->never_zero) {
        /* It is judged at the next step, once `mend_inputs` has seen it */
        slot.is_element = self->model.run->unchecked = true;
        if (count_of(e) == 1 && self->numbers[0] == 0)
            self->numbers[0] = load(image_of(self->fresh, NOW), e, 0);
    }
    int code = check_values(&self->model, e->name, slot, self->numbers);
    return checked(self, code ? code : assign(&self->model, slot, self->numbers));
}

static int set(struct instance *self, enum type type, const unsigned references[], size_t count,
               const void *values, size_t total)
{
    if (check_ports(self, type, references, count, values, total)
        || allowed(self, ~TERMINATED, "set a variable"))
        return FAILURE;
    if (self->at.mode == INITIALIZING)
        msfcsim_reset(&self->model);
    for (size_t k = 0, n = 0; k < count; k++) {
        const struct port *port = &self->ports[references[k]];
        for (size_t i = 0; i < port->count; i++, n++)
            self->numbers[i] = type == REAL      ? ((const double *)values)[n]
                               : type == BOOL    ? ((const bool *)values)[n]
                               : type == BOOLEAN ? ((const int *)values)[n] != 0
                                                 : ((const int *)values)[n];
        if (set_port(self, port))
            return FAILURE;
    }
    return SUCCESS;
}
