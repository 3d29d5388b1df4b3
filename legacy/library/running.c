/* Starting a model, stepping it, and its clock. */

/* The 0.035 that was meant, for a single-precision 0.0350000001 */
static double shortest(float number)
{
    char text[32];
    for (int digits = 1; digits < 9; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, number);
        if (strtof(text, NULL) == number)
            return strtod(text, NULL);
    }
    return number;
}

static double period_of(const struct run *r)
{
    const struct entry *e = r->embedding->period;
    if (!e)
        return r->embedding->period_s;
    double period = load(settings_of(r), e, 0);
    return e->kind == REAL4 ? shortest((float)period) : period;
}

static inline bool has_ended(const struct run *r)
{
    return r->embedding->done && *integer_at(r, r->embedding->done);
}

double msfcsim_period(const msfcsim_model *m)
{
    if (!m)
        return 0;
    return m->run->is_started ? m->run->period : period_of(m->run);
}

double msfcsim_time(const msfcsim_model *m)
{
    return m ? (double)m->run->step * m->run->period : 0;
}

int msfcsim_done(const msfcsim_model *m)
{
    if (!m || !m->run->is_started)
        return false;
    const struct run *r = m->run;
    if (has_ended(r))
        return true;
    if (r->duration >= 0)
        return (double)r->step >= r->duration / r->period - 1e-6;
    return r->steps >= 0 && r->step >= r->steps;
}

int msfcsim_reset(msfcsim_model *m)
{
    if (!m)
        return MSFCSIM_ESIZE;
    struct run *r = m->run;
    if (r->is_started)
        memcpy(image_of(r, NOW), image_of(r, SETUP), r->embedding->size);
    r->is_started = false;
    r->step = 0;
    r->next_change = 0;
    return MSFCSIM_OK;
}

static int run_start(msfcsim_model *m)
{
    struct run *r = m->run;
    for (const struct start *start = r->embedding->start; start->routine; start++) {
        if (!start->when || load(image_of(r, NOW), start->when, 0) != 0)
            call(r, start->routine);
        int code = guarded(m);
        if (code)
            return code;
    }
    char *now = image_of(r, NOW), *setup = image_of(r, SETUP), *lasting = image_of(r, LASTING);
    for (size_t k = 0; k < r->embedding->size; k++)
        if (lasting[k])
            now[k] = setup[k];
    return MSFCSIM_OK;
}

int msfcsim_start(msfcsim_model *m)
{
    int code = msfcsim_reset(m);
    if (code || (code = check_wholes(m)))
        return code;
    struct run *r = m->run;
    memcpy(image_of(r, SETUP), image_of(r, NOW), r->embedding->size);
    r->is_started = true;
    r->period = period_of(r);
    if (!r->is_stored && (code = run_start(m)))
        msfcsim_reset(m);
    return code;
}

/* A step as legacy/drive.c takes it: one whose cycle a guard stops is not counted. */
static inline int take_step(msfcsim_model *m)
{
    struct run *r = m->run;
    const struct embedding *e = r->embedding;
    const int32_t *ierr = integer_at(r, e->ierr);
    int code = r->next_change < r->change_count ? make_changes(m) : MSFCSIM_OK;
    if (code)
        return code;
    if (e->before)
        call(r, e->before);
    call(r, e->cycle);
    if (*ierr)
        return guarded(m);
    if (e->after)
        call(r, e->after);
    r->step++;
    return *ierr ? guarded(m) : MSFCSIM_OK;
}

static int take_steps(msfcsim_model *m, int64_t cycles)
{
    if (!m->run->is_started)
        return fail(m, MSFCSIM_EORDER, "the model has not started; call msfcsim_start first");
    int code = m->run->unchecked ? check_wholes(m) : MSFCSIM_OK;
    for (; !code && cycles > 0 && !has_ended(m->run); cycles--)
        code = take_step(m);
    return code;
}

int msfcsim_step(msfcsim_model *m, long cycles)
{
    if (!m)
        return MSFCSIM_ESIZE;
    if (cycles < 0)
        return fail(m, MSFCSIM_EVALUE, "cannot step %ld cycles; give a number from 0", cycles);
    return take_steps(m, cycles);
}

/* How far a time may be off, if a host sums its steps or keeps them in single precision */
static double slack(double period, double seconds)
{
    return fmin(1e-5 * period + 2e-7 * fabs(seconds), 0.25 * period);
}

/* Whether a time is a number of cycles that can be counted */
static bool is_countable(double period, double seconds)
{
    return isfinite(seconds) && fabs(seconds) < 1e15 * period;
}

/* The cycles that end by a time since the start, less those that have run */
static int64_t cycles_due(const struct run *r, double period, double seconds)
{
    return (int64_t)floor((seconds + slack(period, seconds)) / period) - r->step;
}

int msfcsim_step_to(msfcsim_model *m, double seconds)
{
    if (!m)
        return MSFCSIM_ESIZE;
    double period = msfcsim_period(m);
    if (period == 0)
        return fail(m, MSFCSIM_EORDER, "%s has no clock; call msfcsim_step for each cycle",
                    m->run->embedding->name);
    if (!is_countable(period, seconds) || cycles_due(m->run, period, seconds) < 0)
        return fail(m, MSFCSIM_EVALUE,
                    "cannot step to %.9g s, as the model is at %.9g s; give a finite, later time",
                    seconds, msfcsim_time(m));
    return take_steps(m, cycles_due(m->run, period, seconds));
}
