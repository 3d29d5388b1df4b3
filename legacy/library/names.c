/* Reaching a variable by name, and the checks on what is stored there. */

/* `count` elements of an entry, from the `first` */
struct slot {
    const struct entry *entry;
    size_t first, count;
    bool is_element;
};

/* Not toupper, whose answer depends on the host's locale */
static char upper(char c)
{
    return c >= 'a' && c <= 'z' ? (char)(c - 'a' + 'A') : c;
}

static const char *past_blanks(const char *text)
{
    while (*text == ' ')
        text++;
    return text;
}

/* Read what follows a name, such as "(1, 2)", and give the element that it means. */
static int find_element(msfcsim_model *m, const char *text, const char *rest, struct slot *slot)
{
    const struct entry *e = slot->entry;
    const size_t extents[] = {e->rows, e->columns};
    bool fits = e->rank > 0;
    for (size_t axis = 0; fits && axis < e->rank; axis++) {
        size_t subscript = 0;
        if (*rest == (axis ? ',' : '('))
            for (rest = past_blanks(rest + 1); *rest >= '0' && *rest <= '9' && subscript < 99999;)
                subscript = 10 * subscript + (size_t)(*rest++ - '0');
        rest = past_blanks(rest);
        fits = subscript >= 1 && subscript <= extents[axis];
        slot->first = slot->first * extents[axis] + subscript - 1;
    }
    slot->count = 1;
    slot->is_element = true;
    if (fits && *rest == ')' && !*past_blanks(rest + 1))
        return MSFCSIM_OK;
    if (e->rank == 0)
        return fail(m, MSFCSIM_ENAME, "%.60s does not exist; %s is not an array", text, e->name);
    if (e->rank == 1)
        return fail(m, MSFCSIM_ENAME, "%.60s does not exist; the subscript runs from (1) to (%zu)",
                    text, e->rows);
    return fail(m, MSFCSIM_ENAME,
                "%.60s does not exist; the subscripts run from (1,1) to (%zu,%zu)", text, e->rows,
                e->columns);
}

/* The first word of a text, in either case, or NULL. This moves the text past the word. */
static inline const struct name *find_name(const struct embedding *embedding, const char **text)
{
    char word[32];
    size_t length = 0, hash = 0;
    const char *rest = past_blanks(*text);
    for (; *rest && *rest != '(' && *rest != ' ' && length < sizeof word - 1; rest++)
        hash = 37 * hash + (size_t)(word[length++] = upper(*rest));
    word[length] = '\0';
    *text = past_blanks(rest);
    const struct name *name;
    do
        name = &embedding->names[hash++ % NAME_SLOTS];
    while (name->text && strcmp(name->text, word));
    return name->text ? name : NULL;
}

static int find(msfcsim_model *m, const char *text, struct slot *slot)
{
    const struct embedding *embedding = m->run->embedding;
    if (!text)
        return fail(m, MSFCSIM_ESIZE, "the name is NULL; give one such as POS or POS(1)");
    const char *rest = text;
    const struct name *name = find_name(embedding, &rest);
    if (!name)
        return fail(m, MSFCSIM_ENAME, "unknown name '%.60s'; `msfcsim list %s` shows the names",
                    text, embedding->system);
    size_t number = m->run->is_started ? name->variable : name->setting;
    const struct entry *e = &embedding->entries[number];
    if (e->kind == NOWHERE)
        return fail(m, MSFCSIM_ENAME, "%s %s", name->text, e->refusal);
    *slot = (struct slot){e, 0, count_of(e), false};
    return *rest ? find_element(m, text, rest, slot) : MSFCSIM_OK;
}

static int check_count(msfcsim_model *m, const char *name, struct slot slot, const double *values,
                       size_t count)
{
    if (count != slot.count)
        return fail(m, MSFCSIM_ESIZE, "%.60s has %zu value%s, not %zu", name, slot.count,
                    slot.count == 1 ? "" : "s", count);
    return values ? MSFCSIM_OK : fail(m, MSFCSIM_ESIZE, "the values of %.60s are NULL", name);
}

/* In this order, no value raises a floating-point exception that a host might trap. */
static bool is_in_range(const struct entry *e, double x)
{
    if (!isfinite(x) || (e->kind == REAL4 && fabs(x) > FLT_MAX))
        return false;
    if (e->kind == REAL4)
        x = (float)x;
    bool is_real = e->kind == REAL4 || e->kind == REAL8;
    return x >= e->low && x <= e->high && (x > 0 || !e->positive) && (is_real || x == floor(x));
}

/* Whether it took effect in Python, when the scenario was written. The period has, if the times of
   any changes were turned into steps. */
static bool is_constant(const struct run *r, const struct entry *e)
{
    return e->is_constant || (r->is_stored && !e->live && !e->refusal)
           || (r->change_count && e == r->embedding->period);
}

/* Refuse a value other than the default, for a setting that the other settings leave unused. */
static int check_need(msfcsim_model *m, const struct entry *e)
{
    const char *now = image_of(m->run, NOW), *defaults = (const char *)m->run->embedding->image;
    if (!e->needs || load(now, e->needs, 0) == e->needed)
        return MSFCSIM_OK;
    for (size_t k = 0; k < count_of(e); k++)
        if (memcmp(now + place_of(e, k), defaults + place_of(e, k), width_of(e->kind)))
            return fail(m, MSFCSIM_EVALUE, "%s does nothing unless %s; leave it at its default",
                        e->name, e->need);
    return MSFCSIM_OK;
}

/* What has to wait until all the elements, and all the settings, have been given */
static int check_wholes(msfcsim_model *m)
{
    struct run *r = m->run;
    bool is_starting = !r->is_started && !r->is_stored;
    int code = MSFCSIM_OK;
    for (const struct entry *e = r->embedding->entries; !code && e->name; e++) {
        if (is_starting)
            code = check_need(m, e);
        if (!code && e->form != ANY && (e->live || is_starting))
            code = check_form(m, e);
    }
    r->unchecked = code != MSFCSIM_OK;
    return code;
}

static int check_values(msfcsim_model *m, const char *name, struct slot slot, const double *values)
{
    const struct entry *e = slot.entry;
    if (is_constant(m->run, e))
        return fail(m, MSFCSIM_EORDER,
                    "%.60s took effect when the scenario was written; give it there, with --set",
                    name);
    if (e->refusal)
        return fail(m, MSFCSIM_EORDER, "%.60s %s", name, e->refusal);
    if (m->run->is_started && !e->live)
        return fail(m, MSFCSIM_EORDER,
                    "%.60s is fixed once the model has started; reset, set it, and start again",
                    name);
    for (size_t k = 0; k < slot.count; k++)
        if (!is_in_range(e, values[k]))
            return fail(m, MSFCSIM_EVALUE, "%.60s is given %.9g; it must be %s", name, values[k],
                        e->range);
    return MSFCSIM_OK;
}

/* Judge a value that is now in place, and carry it to whatever is worked out from it. */
static int follow(msfcsim_model *m, struct slot slot)
{
    struct run *r = m->run;
    const struct entry *e = slot.entry;
    bool is_running = r->is_started || r->is_stored;
    int code = is_running ? check_need(m, e) : MSFCSIM_OK;
    if (code || (!slot.is_element && (code = check_form(m, e))))
        return code;
    if (e->seeds)
        store(image_of(r, NOW), e->seeds, 0, scrambled((uint32_t)load(image_of(r, NOW), e, 0)));
    if (!e->then || !is_running)
        return MSFCSIM_OK;
    call(r, e->then);
    return guarded(m) ? MSFCSIM_EVALUE : MSFCSIM_OK;
}

/* The values have passed `check_values`. */
static int assign(msfcsim_model *m, struct slot slot, const double *values)
{
    struct run *r = m->run;
    const struct entry *e = slot.entry;
    char *now = image_of(r, NOW), *spare = image_of(r, SPARE);
    for (size_t k = 0; k < slot.count; k++) {
        copy_element(spare, now, e, slot.first + k);
        store(now, e, slot.first + k, values[k]);
    }
    int code = follow(m, slot);
    for (size_t k = slot.first; k < slot.first + slot.count; k++) {
        if (code)
            copy_element(now, spare, e, k);
        else if (!r->is_started && e->lasting)
            mark_lasting(r, e, k, true);
    }
    r->unchecked |= e->form != ANY && slot.is_element;
    return code;
}

int msfcsim_set(msfcsim_model *m, const char *name, const double *values, size_t count)
{
    struct slot slot = {0};
    int code = m ? find(m, name, &slot) : MSFCSIM_ESIZE;
    if (code || (code = check_count(m, name, slot, values, count))
        || (code = check_values(m, name, slot, values)))
        return code;
    /* The scenario's own changes come first, so that they do not undo this one */
    if (m->run->is_started && (code = make_changes(m)))
        return code;
    return assign(m, slot, values);
}

int msfcsim_get(msfcsim_model *m, const char *name, double *values, size_t count)
{
    struct slot slot = {0};
    int code = m ? find(m, name, &slot) : MSFCSIM_ESIZE;
    if (code || (code = check_count(m, name, slot, values, count)))
        return code;
    for (size_t k = 0; k < count; k++)
        values[k] = load(image_of(m->run, NOW), slot.entry, slot.first + k);
    return MSFCSIM_OK;
}

int msfcsim_describe(msfcsim_model *m, const char *name, msfcsim_info *info)
{
    struct slot slot = {0};
    int code = m ? find(m, name, &slot) : MSFCSIM_ESIZE;
    if (code)
        return code;
    if (!info)
        return fail(m, MSFCSIM_ESIZE, "the place for the description of %.60s is NULL", name);
    const struct entry *e = slot.entry;
    const char *role = is_constant(m->run, e) ? "constant" : e->role;
    *info = (msfcsim_info){e->name, e->meaning, e->unit, role, e->rows, e->columns};
    if (slot.is_element)
        info->rows = info->columns = 1;
    if (slot.is_element && e->parts) {
        const struct part *part = e->parts;
        size_t along = e->axis ? slot.first % e->columns : slot.first / e->columns;
        for (; along >= part->count; part++)
            along -= part->count;
        info->meaning = part->meaning;
        info->unit = part->unit;
    }
    return MSFCSIM_OK;
}

const char *msfcsim_name(const msfcsim_model *m, size_t index)
{
    if (!m)
        return NULL;
    const struct entry *e = m->run->embedding->entries;
    while (e->name && (e->kind == NOWHERE || index--))
        e++;
    return e->name;
}
