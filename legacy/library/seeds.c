/* A scenario's SEED is scrambled by NumPy's SeedSequence, which a host does not have. */

static uint32_t hash_word(uint32_t word, uint32_t *key, uint32_t factor)
{
    word ^= *key;
    *key *= factor;
    word *= *key;
    return word ^ word >> 16;
}

/* Half of the first word that SeedSequence gives, which is a positive INTEGER */
static uint32_t scrambled(uint32_t seed)
{
    uint32_t pool[4] = {seed, 0, 0, 0}, key = 0x43b0d7e5;
    for (int k = 0; k < 4; k++)
        pool[k] = hash_word(pool[k], &key, 0x931e8875);
    for (int from = 0; from < 4; from++)
        for (int to = 0; to < 4; to++)
            if (to != from) {
                uint32_t hashed = hash_word(pool[from], &key, 0x931e8875);
                pool[to] = 0xca01f9dd * pool[to] - 0x4973f715 * hashed;
                pool[to] ^= pool[to] >> 16;
            }
    key = 0x8b51f9dd;
    return hash_word(pool[0], &key, 0x58f38ded) / 2;
}
