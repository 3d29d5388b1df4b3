/* What harness/systems/contact/assembly.py does, with no mechanism. */

static int contact_rotation(msfcsim_model *m, const struct entry *e)
{
    return check_rotation(m, e, 1e-4);
}

static int contact_inertia(msfcsim_model *m, const struct entry *e)
{
    return check_inertia(m, e, 1e-12, 1e12);
}

static int contact_loads(msfcsim_model *m)
{
    call(m, CONTACT_LOADS);
    return guarded(m);
}

static int contact_sticks(msfcsim_model *m)
{
    call(m, CONTACT_STICKS);
    return guarded(m);
}

static int contact_start(msfcsim_model *m)
{
    if (value(m, CONTACT_TARGET, 0)) {
        put(m, CONTACT_MASS1_0, 0, 1e12);
        for (size_t k = 0; k < 9; k++)
            put(m, CONTACT_AIV1_0, k, k % 4 ? 0 : 1e12);
    }
    call(m, CONTACT_LOADS);
    call(m, CONTACT_STICKS);
    call(m, CONTACT_HOSTIN);
    /* The sensor is at rest, and STARTT has only now set the geometry and the sticks' gains */
    for (size_t k = 0; k < 6; k++)
        put(m, CONTACT_KIN, k, value(m, CONTACT_KOFF, k));
    call(m, CONTACT_LOADS);
    call(m, CONTACT_STICKS);
    return guarded(m);
}

static void contact_cycle(msfcsim_model *m)
{
    call(m, CONTACT_HOSTCY);
}
