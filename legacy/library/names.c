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
                "%.60s does not exist; the subscripts run from (1,1) to (%zu,%zu)", text, e->rows, e->columns);
}

static int find(msfcsim_model *m, const char *text, struct slot *slot)
{
    const struct system *s = m->system;
    if (!text)
        return fail(m, MSFCSIM_ESIZE, "the name is NULL; give one such as POS or POS(1)");
    char word[32];
    size_t length = 0, hash = 0;
    const char *rest = past_blanks(text);
    for (; *rest && *rest != '(' && *rest != ' ' && length < sizeof word - 1; rest++)
        hash = 37 * hash + (size_t)(word[length++] = upper(*rest));
    word[length] = '\0';
    const struct name *name;
    do
        name = &s->names[hash++ % NAME_SLOTS];
    while (name->text && strcmp(name->text, word));
    if (!name->text)
        return fail(m, MSFCSIM_ENAME, "unknown name '%.60s'; `msfcsim list %s` shows the names",
                    text, s->name);
    const struct entry *e = m->started ? name->variable : name->setting;
    if (e->kind == NOWHERE)
        return fail(m, MSFCSIM_ENAME, "%s %s", word, e->refusal);
    *slot = (struct slot){e, 0, e->rows * e->columns, false};
    rest = past_blanks(rest);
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

static bool is_in_range(const struct entry *e, double x)
{
    if (e->kind == REAL4)
        x = (float)x;
    bool is_real = e->kind == REAL4 || e->kind == REAL8;
    return isfinite(x) && x >= e->low && x <= e->high && (x > 0 || !e->positive)
           && (is_real || x == (int32_t)x);
}

/* Refuse a value other than the default, for a setting that the other settings leave unused. */
static int check_need(msfcsim_model *m, const struct entry *e)
{
    if (!e->needs || load(m, e->needs, 0) == e->needed)
        return MSFCSIM_OK;
    for (size_t k = 0; k < e->rows * e->columns; k++)
        if (memcmp(address(m, e, k), m->system->image + place_in_image(m, e, k), width(e)))
            return fail(m, MSFCSIM_EVALUE, "%s does nothing unless %s; leave it at its default",
                        e->name, e->need);
    return MSFCSIM_OK;
}

/* What has to wait until all the elements, and all the settings, have been given */
static int check_wholes(msfcsim_model *m)
{
    int code = MSFCSIM_OK;
    for (size_t k = 0; !code && k < m->system->entry_count; k++) {
        const struct entry *e = &m->system->entries[k];
        if (!m->started)
            code = check_need(m, e);
        if (!code && e->check && (e->live || !m->started))
            code = e->check(m, e);
    }
    m->unchecked = code != MSFCSIM_OK;
    return code;
}

static int assign(msfcsim_model *m, struct slot slot, const double *values)
{
    const struct entry *e = slot.entry;
    double old[slot.count];
    for (size_t k = 0; k < slot.count; k++) {
        old[k] = load(m, e, slot.first + k);
        store(m, e, slot.first + k, values[k]);
    }
    int code = m->started ? check_need(m, e) : MSFCSIM_OK;
    if (!code && e->check && !slot.is_element)
        code = e->check(m, e);
    if (!code && e->then && e->then(m))
        code = MSFCSIM_EVALUE;
    for (size_t k = 0; k < slot.count; k++) {
        if (code)
            store(m, e, slot.first + k, old[k]);
        else if (!m->started && e->lasting)
            memset(m->lasting + place_in_image(m, e, slot.first + k), 1, width(e));
    }
    m->unchecked |= e->check && slot.is_element;
    return code;
}

int msfcsim_set(msfcsim_model *m, const char *name, const double *values, size_t count)
{
    struct slot slot;
    int code = m ? find(m, name, &slot) : MSFCSIM_ESIZE;
    if (code || (code = check_count(m, name, slot, values, count)))
        return code;
    const struct entry *e = slot.entry;
    if (e->refusal)
        return fail(m, MSFCSIM_EORDER, "%.60s %s", name, e->refusal);
    if (m->started && !e->live)
        return fail(m, MSFCSIM_EORDER,
                    "%.60s is fixed once the model has started; reset, set it, and start again",
                    name);
    for (size_t k = 0; k < count; k++)
        if (!is_in_range(e, values[k]))
            return fail(m, MSFCSIM_EVALUE, "%.60s is given %.9g; it must be %s", name, values[k],
                        e->range);
    enter(m);
    return leave(m, assign(m, slot, values));
}

int msfcsim_get(msfcsim_model *m, const char *name, double *values, size_t count)
{
    struct slot slot;
    int code = m ? find(m, name, &slot) : MSFCSIM_ESIZE;
    if (code || (code = check_count(m, name, slot, values, count)))
        return code;
    enter(m);
    for (size_t k = 0; k < count; k++)
        values[k] = load(m, slot.entry, slot.first + k);
    return leave(m, MSFCSIM_OK);
}

int msfcsim_describe(msfcsim_model *m, const char *name, msfcsim_info *info)
{
    struct slot slot;
    int code = m ? find(m, name, &slot) : MSFCSIM_ESIZE;
    if (code)
        return code;
    if (!info)
        return fail(m, MSFCSIM_ESIZE, "the place for the description of %.60s is NULL", name);
    const struct entry *e = slot.entry;
    *info = (msfcsim_info){e->name, e->meaning, e->unit, e->role, e->rows, e->columns};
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
    for (size_t k = 0; m && k < m->system->entry_count; k++)
        if (m->system->entries[k].kind != NOWHERE && !index--)
            return m->system->entries[k].name;
    return NULL;
}
