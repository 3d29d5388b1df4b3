/* The chaser drifts on to a spring of 600 lbf/ft. This prints the speed at which it leaves.
   Build with: cc bounce.c $(msfcsim flags --library) -o bounce */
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

int main(void)
{
    msfcsim_model *m = msfcsim_new("contact");
    must(m, !m);
    must(m, msfcsim_set(m, "MASS2", (double[]){400}, 1));
    must(m, msfcsim_set(m, "R2L", (double[]){8, 0, 0}, 3));
    must(m, msfcsim_set(m, "R2LD(1)", (double[]){-0.1}, 1));
    must(m, msfcsim_start(m));
    double depth, speed;
    for (int n = 0; n < 150; n++) {
        must(m, msfcsim_get(m, "RD2D1D1(1)", &depth, 1));
        must(m, msfcsim_set(m, "FPORT", (double[]){depth > 0 ? 600 * depth : 0, 0, 0}, 3));
        must(m, msfcsim_step(m, 1));
    }
    must(m, msfcsim_get(m, "RD2D1D1D(1)", &speed, 1));
    printf("%.7f ft/s\n", -speed);
    msfcsim_free(m);
    return 0;
}
