/* MPROVE on a host's frames. harness/systems/video/hosting.py declares the guess. */

static int video_lamps(msfcsim_model *m, const struct entry *e)
{
    double lamps[3][3], post[3], base[3], normal[3];
    load_matrix(m, e, lamps);
    for (int i = 0; i < 3; i++) {
        post[i] = lamps[i][1] - lamps[i][0];
        base[i] = lamps[i][2] - lamps[i][0];
    }
    cross(post, base, normal);
    if (dot(normal, normal) > 1e-8 * dot(post, post) * dot(base, base))
        return MSFCSIM_OK;
    return fail(m, MSFCSIM_EVALUE,
                "the lamps of HT lie in a line, which fixes no pose; move the second");
}

static int video_rotation(msfcsim_model *m, const struct entry *e)
{
    return check_rotation(m, e, 1e-4);
}

static int video_start(msfcsim_model *m)
{
    for (size_t k = 0; k < 9; k++)
        put(m, VIDEO_AT, k, value(m, VIDEO_AT_0, k));
    for (size_t k = 0; k < 3; k++)
        put(m, VIDEO_CVPOS, k, value(m, VIDEO_CVPOS_0, k));
    return MSFCSIM_OK;
}

static void video_cycle(msfcsim_model *m)
{
    double valid = value(m, VIDEO_VALID, 0);
    if (valid && value(m, VIDEO_GUESS, 0))
        video_start(m);
    call(m, VIDEO_VIDCYC);
    /* VIDCYC clears it for a bad frame. Here an input is the host's alone, and IFAIL tells */
    put(m, VIDEO_VALID, 0, valid);
}
