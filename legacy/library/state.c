/* A model's state: moving it in and out of COMMON, and reading and writing it as doubles. */

static int fail(msfcsim_model *m, int code, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

static int fail(msfcsim_model *m, int code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(m->message, sizeof m->message, format, arguments);
    va_end(arguments);
    return code;
}

static void copy_out(const msfcsim_model *m, char *image)
{
    const size_t *bounds = m->system->bounds;
    for (size_t k = 0; k < m->system->block_count; k++)
        memcpy(image + bounds[k], m->lane->blocks[k], bounds[k + 1] - bounds[k]);
}

static void copy_in(const msfcsim_model *m, const char *image)
{
    const size_t *bounds = m->system->bounds;
    for (size_t k = 0; k < m->system->block_count; k++)
        memcpy(m->lane->blocks[k], image + bounds[k], bounds[k + 1] - bounds[k]);
}

/* From `enter` to `leave`, the lane's COMMON is the model's. All that follows needs that. */
static inline void enter(msfcsim_model *m)
{
    struct lane *lane = m->lane;
    pthread_mutex_lock(&lane->lock);
    if (lane->resident == m)
        return;
    if (lane->resident)
        copy_out(lane->resident, lane->resident->now);
    copy_in(m, m->now);
    lane->resident = m;
}

static int leave(msfcsim_model *m, int code)
{
    pthread_mutex_unlock(&m->lane->lock);
    return code;
}

static inline size_t width(const struct entry *e)
{
    return e->kind == REAL8 ? 8 : e->kind == INTEGER2 ? 2 : 4;
}

/* Where an element lies in its block. Elements count from 0, by rows. */
static inline size_t place(const struct entry *e, size_t k)
{
    if (e->rank == 2)
        k = k / e->columns + k % e->columns * e->stride;
    return e->offset + k * width(e);
}

static char *address(const msfcsim_model *m, const struct entry *e, size_t k)
{
    return m->lane->blocks[e->block] + place(e, k);
}

static size_t place_in_image(const msfcsim_model *m, const struct entry *e, size_t k)
{
    return m->system->bounds[e->block] + place(e, k);
}

static inline double load(const msfcsim_model *m, const struct entry *e, size_t k)
{
    const void *cell = address(m, e, k);
    switch (e->kind) {
    case REAL4: return *(const float *)cell;
    case REAL8: return *(const double *)cell;
    case INTEGER2: return *(const int16_t *)cell;
    default: return *(const int32_t *)cell;
    }
}

static inline void store(msfcsim_model *m, const struct entry *e, size_t k, double value)
{
    void *cell = address(m, e, k);
    switch (e->kind) {
    case REAL4: *(float *)cell = (float)value; break;
    case REAL8: *(double *)cell = value; break;
    case INTEGER2: *(int16_t *)cell = (int16_t)value; break;
    default: *(int32_t *)cell = (int32_t)value;
    }
}

/* The error that IERR stands for, if it is set. This clears it. */
static int guarded(msfcsim_model *m)
{
    const struct system *s = m->system;
    size_t code = (size_t)load(m, s->ierr, 0);
    if (!code)
        return MSFCSIM_OK;
    store(m, s->ierr, 0, 0);
    const char *text = code < s->guard_count && s->guards[code] ? s->guards[code] : "a guard";
    return fail(m, MSFCSIM_EGUARD, "IERR %zu: %s", code, text);
}

/* For the files in systems/, whose numbers are such as CONTACT_DT and CONTACT_HOSTIN */

static double value(const msfcsim_model *m, int entry, size_t k)
{
    return load(m, &m->system->entries[entry], k);
}

static void put(msfcsim_model *m, int entry, size_t k, double value)
{
    store(m, &m->system->entries[entry], k, value);
}

static void call(msfcsim_model *m, int routine)
{
    m->lane->routines[routine]();
}
