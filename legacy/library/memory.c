/* A model's memory, and reading and writing it as doubles. */

/* One element's timed change. `follows` asks for the entry's `then`. A saved state holds these */
struct change {
    int64_t step;
    double value;
    uint32_t element;
    uint16_t entry, follows;
};

/* Copies of the embedding's image. SETUP is the one from just before the start, and LASTING marks
   the bytes of it that overrule what the start stores. SPARE keeps a value to put back. */
enum image { NOW, SETUP, LASTING, SPARE, IMAGES };

/* The whole state. The images and then the timed changes follow it, in the same allocation.

   A scenario's length is its `duration` in seconds, or its `steps`; the other is -1. If
   `is_stored`, the start was worked out in Python, and SETUP is its result. `unchecked` says that
   an element was set since its whole was last checked. */
struct run {
    const struct embedding *embedding;
    int64_t step, steps;
    size_t next_change, change_count;
    bool is_started, is_stored, unchecked;
    double period, duration;
    void *allocation;
};

struct msfcsim_model {
    struct run *run;
    char message[512];
};

enum { ALIGNMENT = 16, RUN_SIZE = (sizeof(struct run) + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT };

#if defined __MINGW32__ && !defined __clang__
#define FORMATS(format_at) __attribute__((format(gnu_printf, format_at, format_at + 1)))
#elif defined __GNUC__
#define FORMATS(format_at) __attribute__((format(printf, format_at, format_at + 1)))
#else
#define FORMATS(format_at)
#endif

FORMATS(3) static int fail(msfcsim_model *m, int code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(m->message, sizeof m->message, format, arguments);
    va_end(arguments);
    return code;
}

static int no_memory(msfcsim_model *m)
{
    return fail(m, MSFCSIM_ESIZE, "there is no memory for another model");
}

static inline char *image_of(const struct run *r, enum image image)
{
    return (char *)r + RUN_SIZE + image * r->embedding->size;
}

static inline struct change *changes_of(const struct run *r)
{
    return (struct change *)image_of(r, IMAGES);
}

static size_t size_of_run(const struct embedding *e, size_t change_count)
{
    return RUN_SIZE + IMAGES * e->size + change_count * sizeof(struct change);
}

static inline size_t width_of(enum kind kind)
{
    return kind == REAL8 ? 8 : kind == INTEGER2 ? 2 : 4;
}

static inline size_t count_of(const struct entry *e)
{
    return e->rows * e->columns;
}

/* Where an element lies in an image. Elements count from 0, by rows. */
static inline size_t place_of(const struct entry *e, size_t k)
{
    if (e->rank == 2)
        k = k / e->columns + k % e->columns * e->stride;
    return e->offset + k * width_of(e->kind);
}

static inline double load(const char *image, const struct entry *e, size_t k)
{
    const void *cell = image + place_of(e, k);
    switch (e->kind) {
    case REAL4: return *(const float *)cell;
    case REAL8: return *(const double *)cell;
    case INTEGER2: return *(const int16_t *)cell;
    default: return *(const int32_t *)cell;
    }
}

static inline void store(char *image, const struct entry *e, size_t k, double value)
{
    void *cell = image + place_of(e, k);
    switch (e->kind) {
    case REAL4: *(float *)cell = (float)value; break;
    case REAL8: *(double *)cell = value; break;
    case INTEGER2: *(int16_t *)cell = (int16_t)value; break;
    default: *(int32_t *)cell = (int32_t)value;
    }
}

static inline void copy_element(char *to, const char *from, const struct entry *e, size_t k)
{
    memcpy(to + place_of(e, k), from + place_of(e, k), width_of(e->kind));
}

static void mark_lasting(struct run *r, const struct entry *e, size_t k, bool lasts)
{
    memset(image_of(r, LASTING) + place_of(e, k), lasts, width_of(e->kind));
}

/* What was set before the start, whether or not the run has started since */
static const char *settings_of(const struct run *r)
{
    return image_of(r, r->is_started ? SETUP : NOW);
}

/* With the defaults, and room for so many timed changes; or NULL. */
static struct run *new_run(const struct embedding *embedding, size_t change_count)
{
    char *allocation = calloc(1, size_of_run(embedding, change_count) + ALIGNMENT);
    if (!allocation)
        return NULL;
    struct run *r = (struct run *)(allocation + (ALIGNMENT - (uintptr_t)allocation % ALIGNMENT));
    r->allocation = allocation;
    r->embedding = embedding;
    r->change_count = change_count;
    r->steps = -1;
    r->duration = -1;
    memcpy(image_of(r, NOW), embedding->image, embedding->size);
    memcpy(image_of(r, SETUP), embedding->image, embedding->size);
    for (const struct entry *e = embedding->entries; e->name; e++)
        for (size_t k = 0; e->always_lasts && k < count_of(e); k++)
            mark_lasting(r, e, k, true);
    return r;
}

static void free_run(struct run *r)
{
    if (r)
        free(r->allocation);
}

static inline void call(struct run *r, routine *function)
{
    function(image_of(r, NOW), image_of(r, NOW) + r->embedding->model);
}

static inline int32_t *integer_at(const struct run *r, const struct entry *e)
{
    return (int32_t *)(image_of(r, NOW) + e->offset);
}

/* The error that IERR stands for, if it is set. This clears it. */
static int guarded(msfcsim_model *m)
{
    const struct embedding *e = m->run->embedding;
    int code = *integer_at(m->run, e->ierr);
    if (!code)
        return MSFCSIM_OK;
    *integer_at(m->run, e->ierr) = 0;
    const char *text = code > 0 && (size_t)code < e->guard_count ? e->guards[code] : NULL;
    return fail(m, MSFCSIM_EGUARD, "IERR %d: %s", code, text ? text : "a guard");
}

/* Make the scenario's timed changes that are due before the next step. */
static int make_changes(msfcsim_model *m)
{
    struct run *r = m->run;
    int code = MSFCSIM_OK;
    while (!code && r->next_change < r->change_count
           && changes_of(r)[r->next_change].step <= r->step) {
        const struct change *change = &changes_of(r)[r->next_change++];
        const struct entry *e = &r->embedding->entries[change->entry];
        store(image_of(r, NOW), e, change->element, change->value);
        if (change->follows && e->then) {
            call(r, e->then);
            code = guarded(m);
        }
    }
    return code;
}
