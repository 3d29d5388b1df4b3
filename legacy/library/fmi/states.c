/* An FMU's saved states. The stop time is no part of one: it belongs to the experiment. */

struct state {
    struct progress at;
    struct run *run;
};

/* As bytes, a state is this and then the library's. With format 1 the mark was the FMU's token,
   in braces, and the stop time stood in place of the origin. */
struct serial {
    char mark[40];
    struct progress at;
};

static const char SERIAL_MARK[40] = "A state of an FMU of msfcsim";

static int free_state(void **state)
{
    if (state && *state) {
        free_run(((struct state *)*state)->run);
        free(*state);
        *state = NULL;
    }
    return SUCCESS;
}

/* It takes the run for its own. */
static int new_state(struct instance *self, struct run *run, void **state)
{
    struct state *made = run ? malloc(sizeof *made) : NULL;
    if (!made) {
        free_run(run);
        return refuse(self, "there is no memory for the state");
    }
    made->run = run;
    *state = made;
    return SUCCESS;
}

/* A state that the importer passes in is used again. */
static int get_state(struct instance *self, void **state)
{
    if (!self || !state)
        return refuse(self, "the place for the state is NULL");
    if (!*state && new_state(self, run_like(self->fresh), state))
        return FAILURE;
    struct state *saved = *state;
    saved->at = self->at;
    copy_run(saved->run, self->model.run);
    return SUCCESS;
}

static int set_state(struct instance *self, const struct state *state)
{
    if (!self || !state)
        return refuse(self, "the state is NULL");
    if (state->run->embedding != self->fresh->embedding)
        return refuse(self, "the state is another FMU's");
    self->at = state->at;
    copy_run(self->model.run, state->run);
    return SUCCESS;
}

static size_t size_of_serial(const struct instance *self)
{
    return sizeof(struct serial) + size_of_saved(self->fresh);
}

static int state_size(struct instance *self, size_t *size)
{
    if (!self || !size)
        return refuse(self, "the place for the size is NULL");
    *size = size_of_serial(self);
    return SUCCESS;
}

static int serialize(struct instance *self, const struct state *state, void *bytes, size_t size)
{
    if (!self || !state || !bytes || size < size_of_serial(self))
        return refuse(self, "there is no state, or too little room for it");
    struct serial serial = {"", state->at};
    memcpy(serial.mark, SERIAL_MARK, sizeof serial.mark);
    write_saved(state->run, append(bytes, &serial, sizeof serial));
    return SUCCESS;
}

/* Whether all that the model description takes for fixed is the same in both. A release may have
   made either, so their tokens cannot say. */
static bool is_same_fmu(const struct run *a, const struct run *b)
{
    if (a->embedding != b->embedding || a->is_stored != b->is_stored
        || a->change_count != b->change_count
        || memcmp(changes_of(a), changes_of(b), a->change_count * sizeof(struct change)))
        return false;
    for (const struct entry *e = a->embedding->entries; e->name; e++)
        for (size_t k = 0; (e->is_choice || is_constant(a, e)) && k < count_of(e); k++)
            if (load(settings_of(a), e, k) != load(settings_of(b), e, k))
                return false;
    return true;
}

/* Unlike in get_state, an importer need not have cleared the pointer. */
static int deserialize(struct instance *self, const void *bytes, size_t size, void **state)
{
    struct serial serial;
    if (!self || !bytes || !state || size < sizeof serial)
        return refuse(self, "these bytes are not a whole state of an FMU");
    memcpy(&serial, bytes, sizeof serial);
    if (serial.mark[0] == '{')
        serial.at.origin = serial.at.time;
    else if (memcmp(serial.mark, SERIAL_MARK, sizeof serial.mark))
        return refuse(self, "these bytes are not a state of an FMU of msfcsim");
    struct run *run =
        read_saved(&self->model, (const char *)bytes + sizeof serial, size - sizeof serial);
    if (!run)
        return checked(self, MSFCSIM_ESAVED);
    if (!is_same_fmu(run, self->fresh)) {
        free_run(run);
        return refuse(self, "the state is that of an FMU with another model, other constants or "
                            "other timed changes; make this FMU from the same scenario");
    }
    if (new_state(self, run, state))
        return FAILURE;
    ((struct state *)*state)->at = serial.at;
    return SUCCESS;
}
