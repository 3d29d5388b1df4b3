/* A model's life: making it, running it, saving it and freeing it. */

static _Thread_local char why_not_made[256];
static pthread_mutex_t tenancy = PTHREAD_MUTEX_INITIALIZER;

static bool is_named(const struct system *s, const char *text)
{
    const char *name = s->name;
    while (*name && upper(*name) == upper(*text))
        name++, text++;
    return !*name && !*text;
}

msfcsim_model *msfcsim_new(const char *system)
{
    const struct system *s = systems;
    while (s->name && !(system && is_named(s, system)))
        s++;
    if (!s->name) {
        snprintf(why_not_made, sizeof why_not_made,
                 "the library has no system '%.60s'; choose from " SYSTEM_NAMES,
                 system ? system : "");
        return NULL;
    }
    size_t size = s->bounds[s->block_count];
    msfcsim_model *m = calloc(1, sizeof *m + 3 * size);
    if (!m) {
        snprintf(why_not_made, sizeof why_not_made, "there is no memory for another model");
        return NULL;
    }
    m->system = s;
    m->size = size;
    m->now = memcpy(m->images, s->image, size);
    m->setup = m->now + size;
    m->lasting = memcpy(m->setup + size, s->image + size, size);

    pthread_mutex_lock(&tenancy);
    m->lane = s->lanes;
    for (size_t k = 1; k < s->lane_count; k++)
        if (s->lanes[k].tenants < m->lane->tenants)
            m->lane = &s->lanes[k];
    m->lane->tenants++;
    pthread_mutex_unlock(&tenancy);
    return m;
}

void msfcsim_free(msfcsim_model *m)
{
    if (!m)
        return;
    pthread_mutex_lock(&m->lane->lock);
    if (m->lane->resident == m)
        m->lane->resident = NULL;
    pthread_mutex_unlock(&m->lane->lock);
    pthread_mutex_lock(&tenancy);
    m->lane->tenants--;
    pthread_mutex_unlock(&tenancy);
    free(m);
}

const char *msfcsim_error(const msfcsim_model *m)
{
    return m ? m->message : why_not_made;
}

static void go_back(msfcsim_model *m)
{
    if (m->started)
        copy_in(m, m->setup);
    m->started = false;
}

int msfcsim_reset(msfcsim_model *m)
{
    if (!m)
        return MSFCSIM_ESIZE;
    enter(m);
    go_back(m);
    return leave(m, MSFCSIM_OK);
}

int msfcsim_start(msfcsim_model *m)
{
    if (!m)
        return MSFCSIM_ESIZE;
    enter(m);
    go_back(m);
    int code = check_wholes(m);
    if (code)
        return leave(m, code);
    copy_out(m, m->setup);
    m->started = true;
    if ((code = m->system->start(m))) {
        go_back(m);
        return leave(m, code);
    }
    copy_out(m, m->now);
    for (size_t k = 0; k < m->size; k++)
        if (m->lasting[k])
            m->now[k] = m->setup[k];
    copy_in(m, m->now);
    return leave(m, MSFCSIM_OK);
}

int msfcsim_step(msfcsim_model *m, long cycles)
{
    if (!m)
        return MSFCSIM_ESIZE;
    if (!m->started)
        return fail(m, MSFCSIM_EORDER, "the model has not started; call msfcsim_start first");
    if (cycles < 0)
        return fail(m, MSFCSIM_EVALUE, "cannot step %ld cycles; give a number from 0", cycles);
    enter(m);
    int code = m->unchecked ? check_wholes(m) : MSFCSIM_OK;
    const int32_t *ierr = (const int32_t *)address(m, m->system->ierr, 0);
    while (!code && cycles--) {
        m->system->cycle(m);
        if (*ierr)
            code = guarded(m);
    }
    return leave(m, code);
}

/* A saved state is this, then `started` and the three images. */
struct label {
    uint64_t layout, sum;
};

static size_t body_size(const msfcsim_model *m)
{
    return 1 + 3 * m->size;
}

/* FNV-1a. A damaged counter could send the FORTRAN outside its arrays */
static uint64_t sum_of(const unsigned char *bytes, size_t size)
{
    uint64_t sum = 0xcbf29ce484222325;
    while (size--)
        sum = (sum ^ *bytes++) * 0x100000001b3;
    return sum;
}

size_t msfcsim_saved_size(const msfcsim_model *m)
{
    return m ? sizeof(struct label) + body_size(m) : 0;
}

int msfcsim_save(msfcsim_model *m, void *bytes, size_t size)
{
    if (!m)
        return MSFCSIM_ESIZE;
    if (!bytes || size < msfcsim_saved_size(m))
        return fail(m, MSFCSIM_ESIZE, "a saved state takes %zu bytes, and there is room for %zu",
                    msfcsim_saved_size(m), bytes ? size : 0);
    unsigned char *body = (unsigned char *)bytes + sizeof(struct label);
    enter(m);
    copy_out(m, m->now);
    body[0] = (unsigned char)m->started;
    memcpy(body + 1, m->images, 3 * m->size);
    leave(m, MSFCSIM_OK);
    struct label label = {m->system->layout, sum_of(body, body_size(m))};
    memcpy(bytes, &label, sizeof label);
    return MSFCSIM_OK;
}

int msfcsim_restore(msfcsim_model *m, const void *bytes, size_t size)
{
    if (!m)
        return MSFCSIM_ESIZE;
    struct label label = {0, 0};
    if (bytes && size >= sizeof label)
        memcpy(&label, bytes, sizeof label);
    if (label.layout != m->system->layout)
        return fail(m, MSFCSIM_ESAVED,
                    "these bytes were not saved from %s, by a library with these variables",
                    m->system->name);
    const unsigned char *body = (const unsigned char *)bytes + sizeof label;
    if (size < msfcsim_saved_size(m) || label.sum != sum_of(body, body_size(m)))
        return fail(m, MSFCSIM_ESAVED, "the saved state is short or damaged; it takes %zu bytes",
                    msfcsim_saved_size(m));
    enter(m);
    m->started = (char)body[0];
    m->unchecked = true;
    memcpy(m->images, body + 1, 3 * m->size);
    copy_in(m, m->now);
    return leave(m, MSFCSIM_OK);
}
