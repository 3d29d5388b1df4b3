/* Saved states. harness/export/saved.py writes the same format, for a whole scenario.

   A state is a `heading`, each variable, and then each timed change. A variable goes by its name,
   so a later release can add variables, which get their defaults, and can move any. Format 1 was
   the bare images, and each system's c-format-1.toml says where its variables lay in them. */

enum { FORMAT = 2, NAME_SIZE = 32 };
enum { IS_STARTED = 1, IS_STORED = 2 };

static const char MAGIC[8] = "msfcsim";

/* `sum` is that of all that follows it */
struct heading {
    char magic[8];
    uint64_t sum;
    uint32_t format, flags;
    uint64_t size;
    char embedding[NAME_SIZE];
    int64_t step, steps;
    double duration;
    uint64_t variable_count, change_count, next_change;
};

/* Its NOW and SETUP follow, by columns, and then a byte of LASTING for each element. */
struct record {
    char name[NAME_SIZE];
    uint32_t kind, count;
};

/* Format 1 was this, a byte that says whether it had started, and the three images. */
struct old_heading {
    uint64_t layout, sum;
};

/* FNV-1a. A damaged counter could send a routine outside its arrays */
static uint64_t sum_of(const char *bytes, size_t size)
{
    uint64_t sum = 0xcbf29ce484222325;
    while (size--)
        sum = (sum ^ (unsigned char)*bytes++) * 0x100000001b3;
    return sum;
}

static uint64_t sum_of_state(const char *bytes, size_t size)
{
    size_t start = offsetof(struct heading, format);
    return sum_of(bytes + start, size - start);
}

static size_t size_of_values(enum kind kind, size_t count)
{
    return count * (2 * width_of(kind) + 1);
}

static size_t size_of_saved(const struct run *r)
{
    size_t size = sizeof(struct heading) + r->change_count * sizeof(struct change);
    for (const struct entry *e = r->embedding->entries; e->is_saved; e++)
        size += sizeof(struct record) + size_of_values(e->kind, count_of(e));
    return size;
}

static char *append(char *end, const void *bytes, size_t size)
{
    memcpy(end, bytes, size);
    return end + size;
}

static char *append_variable(char *end, const struct run *r, const struct entry *e)
{
    struct record record = {"", (uint32_t)e->kind, (uint32_t)count_of(e)};
    strncpy(record.name, e->name, NAME_SIZE - 1);
    size_t width = width_of(e->kind), size = count_of(e) * width;
    end = append(end, &record, sizeof record);
    end = append(end, image_of(r, NOW) + e->offset, size);
    end = append(end, settings_of(r) + e->offset, size);
    for (size_t k = 0; k < size; k += width)
        *end++ = image_of(r, LASTING)[e->offset + k];
    return end;
}

/* The saved entries come first in the table, so a change's entry is also its record's number. */
static void write_saved(const struct run *r, char *bytes)
{
    struct heading heading = {
        .format = FORMAT,
        .flags = (r->is_started ? IS_STARTED : 0) | (r->is_stored ? IS_STORED : 0),
        .size = size_of_saved(r),
        .step = r->step,
        .steps = r->steps,
        .duration = r->duration,
        .change_count = r->change_count,
        .next_change = r->next_change,
    };
    memcpy(heading.magic, MAGIC, sizeof MAGIC);
    strncpy(heading.embedding, r->embedding->name, NAME_SIZE - 1);
    char *end = bytes + sizeof heading;
    for (const struct entry *e = r->embedding->entries; e->is_saved; e++, heading.variable_count++)
        end = append_variable(end, r, e);
    append(end, changes_of(r), r->change_count * sizeof(struct change));
    memcpy(bytes, &heading, sizeof heading);
    heading.sum = sum_of_state(bytes, (size_t)heading.size);
    memcpy(bytes, &heading, sizeof heading);
}

/* One variable of a saved state, in either format. Its marks are `lasting_step` bytes apart. */
struct saved_variable {
    const char *name;
    enum kind kind;
    size_t count;
    const char *now, *setup, *lasting;
    size_t lasting_step;
};

/* The functions that read give NULL for an error, and leave the message in `why`. */

static const struct entry *read_variable(msfcsim_model *why, struct run *r, struct saved_variable v)
{
    const char *text = v.name;
    const struct name *name = find_name(r->embedding, &text);
    const struct entry *e = name ? &r->embedding->entries[name->variable] : NULL;
    if (!e || e->kind != v.kind || count_of(e) != v.count) {
        fail(why, MSFCSIM_ESAVED,
             "the saved state has a %s that this library lacks; use the release that saved it, or "
             "a later one", v.name);
        return NULL;
    }
    size_t width = width_of(v.kind);
    memcpy(image_of(r, NOW) + e->offset, v.now, v.count * width);
    memcpy(image_of(r, SETUP) + e->offset, v.setup, v.count * width);
    char *marks = image_of(r, LASTING) + e->offset;
    for (size_t k = 0; k < v.count; k++)
        memset(marks + k * width, !!v.lasting[k * v.lasting_step], width);
    return e;
}

static struct run *damaged(msfcsim_model *why, uint64_t size)
{
    fail(why, MSFCSIM_ESAVED, "the saved state is short or damaged; it takes %.0f bytes",
         (double)size);
    return NULL;
}

static bool malformed(msfcsim_model *why)
{
    fail(why, MSFCSIM_ESAVED, "the parts of the saved state do not fit together; save it again");
    return false;
}

static struct run *new_run_or_fail(msfcsim_model *why, const struct embedding *e, size_t changes)
{
    struct run *r = new_run(e, changes);
    if (!r)
        no_memory(why);
    return r;
}

static struct run *read_format_1(msfcsim_model *why, const struct embedding *embedding,
                                 const char *bytes, size_t size)
{
    const struct old_layout *layout = embedding->format_1;
    struct old_heading heading;
    memcpy(&heading, bytes, sizeof heading);
    const char *body = bytes + sizeof heading;
    size_t body_size = 1 + 3 * layout->size;
    if (size < sizeof heading + body_size || heading.sum != sum_of(body, body_size))
        return damaged(why, sizeof heading + body_size);
    struct run *r = new_run_or_fail(why, embedding, 0);
    if (!r)
        return NULL;
    r->is_started = body[0];
    for (const struct old_variable *old = layout->variables; old->name; old++) {
        const char *now = body + 1 + old->offset;
        struct saved_variable v = {old->name, old->kind, old->count, now, now + layout->size,
                                   now + 2 * layout->size, width_of(old->kind)};
        if (!read_variable(why, r, v)) {
            free_run(r);
            return NULL;
        }
    }
    return r;
}

/* Read the record at `next`, and move that past it. Its timed changes are pointed at its entry. */
static bool read_record(msfcsim_model *why, struct run *r, size_t number, const char **next,
                        const char *changes)
{
    struct record record;
    size_t left = (size_t)(changes - *next);
    if (left < sizeof record)
        return malformed(why);
    memcpy(&record, *next, sizeof record);
    record.name[NAME_SIZE - 1] = '\0';
    enum kind kind = (enum kind)record.kind;
    if (record.kind >= NOWHERE || record.count > (left - sizeof record) / size_of_values(kind, 1))
        return malformed(why);
    const char *now = *next + sizeof record;
    size_t size = record.count * width_of(kind);
    struct saved_variable v = {record.name, kind, record.count, now, now + size, now + 2 * size, 1};
    const struct entry *e = read_variable(why, r, v);
    if (!e)
        return false;
    *next = now + size_of_values(kind, record.count);
    for (size_t k = 0; k < r->change_count; k++) {
        struct change change;
        memcpy(&change, changes + k * sizeof change, sizeof change);
        if (change.entry != number)
            continue;
        if (change.element >= record.count)
            return malformed(why);
        change.entry = (uint16_t)(e - r->embedding->entries);
        changes_of(r)[k] = change;
    }
    return true;
}

static struct run *read_format_2(msfcsim_model *why, const char *bytes, size_t size)
{
    struct heading heading;
    if (size < sizeof heading)
        return damaged(why, sizeof heading);
    memcpy(&heading, bytes, sizeof heading);
    if (heading.size < sizeof heading || heading.size > size
        || heading.sum != sum_of_state(bytes, (size_t)heading.size)
        || heading.change_count > (heading.size - sizeof heading) / sizeof(struct change))
        return damaged(why, heading.size);
    const struct embedding *e = embeddings;
    while (e->name && strncmp(e->name, heading.embedding, NAME_SIZE))
        e++;
    if (!e->name || heading.format != FORMAT) {
        fail(why, MSFCSIM_ESAVED,
             "this library cannot run '%.31s' from a state of format %u; use the one that saved it",
             heading.embedding, (unsigned)heading.format);
        return NULL;
    }
    struct run *r = new_run_or_fail(why, e, (size_t)heading.change_count);
    if (!r)
        return NULL;
    r->is_started = heading.flags & IS_STARTED;
    r->is_stored = heading.flags & IS_STORED;
    r->step = heading.step;
    r->steps = heading.steps;
    r->duration = heading.duration;
    r->next_change = (size_t)heading.next_change;
    const char *next = bytes + sizeof heading;
    const char *changes = bytes + heading.size - r->change_count * sizeof(struct change);
    for (size_t k = 0; k < heading.variable_count; k++)
        if (!read_record(why, r, k, &next, changes)) {
            free_run(r);
            return NULL;
        }
    return r;
}

static struct run *read_any_format(msfcsim_model *why, const char *bytes, size_t size)
{
    bool has_heading = bytes && size >= sizeof(struct old_heading);
    if (has_heading && !memcmp(bytes, MAGIC, sizeof MAGIC))
        return read_format_2(why, bytes, size);
    for (const struct embedding *e = embeddings; has_heading && e->name; e++)
        if (e->format_1 && !memcmp(bytes, &e->format_1->hash, sizeof e->format_1->hash))
            return read_format_1(why, e, bytes, size);
    fail(why, MSFCSIM_ESAVED,
         "these bytes are not a saved state; give what msfcsim_save or `msfcsim embed` wrote");
    return NULL;
}

static struct run *read_saved(msfcsim_model *why, const void *bytes, size_t size)
{
    struct run *r = read_any_format(why, bytes, size);
    if (r) {
        r->unchecked = true;
        r->period = period_of(r);
    }
    return r;
}

size_t msfcsim_saved_size(const msfcsim_model *m)
{
    return m ? size_of_saved(m->run) : 0;
}

int msfcsim_save(msfcsim_model *m, void *bytes, size_t size)
{
    if (!m)
        return MSFCSIM_ESIZE;
    if (!bytes || size < size_of_saved(m->run))
        return fail(m, MSFCSIM_ESIZE, "a saved state takes %zu bytes, and there is room for %zu",
                    size_of_saved(m->run), bytes ? size : 0);
    write_saved(m->run, bytes);
    return MSFCSIM_OK;
}

int msfcsim_restore(msfcsim_model *m, const void *bytes, size_t size)
{
    if (!m)
        return MSFCSIM_ESIZE;
    struct run *r = read_saved(m, bytes, size);
    if (!r)
        return MSFCSIM_ESAVED;
    const char *system = m->run->embedding->system, *other = r->embedding->system;
    if (strcmp(system, other)) {
        free_run(r);
        return fail(m, MSFCSIM_ESAVED, "these bytes were saved from %s, not %s", other, system);
    }
    free_run(m->run);
    m->run = r;
    return MSFCSIM_OK;
}
