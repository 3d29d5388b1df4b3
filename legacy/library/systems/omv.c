/* What the class OMV does in harness/systems/omv/host.py. */

static int omv_start(msfcsim_model *m)
{
    call(m, OMV_OMVINI);
    return guarded(m);
}

static void omv_cycle(msfcsim_model *m)
{
    call(m, OMV_OMVCYC);
}
