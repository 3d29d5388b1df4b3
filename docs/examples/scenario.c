/* A host with a step of its own, round a whole scenario. It prints a variable at each step.

   msfcsim embed contact spring --out spring.msfc
   msfcsim flags --library --out flags.txt
   cc scenario.c "@flags.txt" -o scenario
   ./scenario spring.msfc "RD2D1D1D(1)" 0.5 */
#include <msfcsim.h>
#include <stdio.h>
#include <stdlib.h>

static void must(msfcsim_model *m, int failed)
{
    if (failed) {
        fprintf(stderr, "%s\n", msfcsim_error(m));
        exit(1);
    }
}

int main(int argc, char **argv)
{
    if (argc != 4 || !(atof(argv[3]) > 0)) {
        fprintf(stderr, "usage: scenario FILE NAME SECONDS_A_STEP\n");
        return 2;
    }
    msfcsim_model *m = msfcsim_load(argv[1]);
    must(m, !m);
    must(m, msfcsim_start(m));
    for (long n = 1; !msfcsim_done(m); n++) {
        double value;
        must(m, msfcsim_step_to(m, (double)n * atof(argv[3])));
        must(m, msfcsim_get(m, argv[2], &value, 1));
        printf("%8.3f s  %.9g\n", msfcsim_time(m), value);
    }
    msfcsim_free(m);
    return 0;
}
