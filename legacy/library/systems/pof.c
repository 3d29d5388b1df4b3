/* What harness/systems/pof/startup.py does, with the compensators already designed. */

static int pof_rotation(msfcsim_model *m, const struct entry *e)
{
    return check_rotation(m, e, 1e-3);
}

static uint32_t pof_hash(uint32_t word, uint32_t *key, uint32_t factor)
{
    word ^= *key;
    word *= *key *= factor;
    return word ^ word >> 16;
}

/* A scenario's SEED is scrambled by NumPy's SeedSequence. This is the first word that it gives. */
static int pof_seed(msfcsim_model *m)
{
    uint32_t pool[4] = {(uint32_t)value(m, POF_SEED, 0)}, key = 0x43b0d7e5;
    for (int k = 0; k < 4; k++)
        pool[k] = pof_hash(pool[k], &key, 0x931e8875);
    for (int from = 0; from < 4; from++)
        for (int to = 0; to < 4; to++)
            if (to != from) {
                uint32_t hashed = pof_hash(pool[from], &key, 0x931e8875);
                pool[to] = 0xca01f9dd * pool[to] - 0x4973f715 * hashed;
                pool[to] ^= pool[to] >> 16;
            }
    key = 0x8b51f9dd;
    put(m, POF_ISECS, 0, pof_hash(pool[0], &key, 0x58f38ded) / 2);
    return MSFCSIM_OK;
}

static int pof_start(msfcsim_model *m)
{
    call(m, POF_POFINI);
    return guarded(m);
}

static void pof_cycle(msfcsim_model *m)
{
    call(m, POF_POFCYC);
}
