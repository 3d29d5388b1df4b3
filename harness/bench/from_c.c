/* The contact model's free flight through msfcsim.h. It prints the seconds that a step takes.
   Arguments: steps, models to take in turn, and 1 to set the loads and read the outputs too. */
#include <msfcsim.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

int main(int argc, char **argv)
{
    int steps = atoi(argv[1]), count = atoi(argv[2]), exchanges = atoi(argv[3]), failed = 0;
    static char saved[1 << 16];
#ifdef _WIN32
    _setmode(_fileno(stdin), _O_BINARY);
#endif
    size_t size = fread(saved, 1, sizeof saved, stdin);
    msfcsim_model *models[count];
    for (int k = 0; k < count; k++) {
        models[k] = msfcsim_new("contact");
        failed |= msfcsim_restore(models[k], saved, size) || msfcsim_start(models[k]);
    }

    double force[] = {0, 0, 0.01}, moment[] = {0, 0, 0}, out[9], start = now();
    for (int step = 0; step < steps; step++) {
        msfcsim_model *m = models[step % count];
        if (exchanges)
            failed |= msfcsim_set(m, "FORCE", force, 3) | msfcsim_set(m, "MOMENT", moment, 3);
        failed |= msfcsim_step(m, 1);
        if (exchanges)
            failed |= msfcsim_get(m, "RD2D1D1", out, 3) | msfcsim_get(m, "RD2D1D1D", out, 3)
                      | msfcsim_get(m, "OMV2V1V2", out, 3) | msfcsim_get(m, "D1D2", out, 9);
    }
    printf("%g\n", (now() - start) / steps);
    return failed;
}
