/* The least that imports an FMI 3.0 FMU: it takes one step, and prints some real variables.
   Usage: old_linux LIBRARY TOKEN SECONDS [REFERENCE COUNT]... */
#include <dlfcn.h>
#include <gnu/libc-version.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef void *Instantiate(const char *, const char *, const char *, bool, bool, bool, bool,
                          const uint32_t *, size_t, void *, void *, void *);
typedef int Enter(void *, bool, double, double, bool, double);
typedef int Exit(void *);
typedef int Step(void *, double, double, bool, bool *, bool *, bool *, double *);
typedef int Get(void *, const uint32_t *, size_t, double *, size_t);

static void *library;

static void require(bool holds, const char *otherwise)
{
    if (!holds) {
        fprintf(stderr, "%s\n", otherwise);
        exit(1);
    }
}

static void *function(const char *name)
{
    void *found = dlsym(library, name);
    require(found, name);
    return found;
}

int main(int count, char **words)
{
    library = dlopen(words[1], RTLD_NOW);
    require(library, dlerror());
    Instantiate *instantiate = function("fmi3InstantiateCoSimulation");
    Enter *enter = function("fmi3EnterInitializationMode");
    Exit *leave = function("fmi3ExitInitializationMode");
    Step *step = function("fmi3DoStep");
    Get *get = function("fmi3GetFloat64");

    void *fmu = instantiate("fmu", words[2], "", 0, 0, 0, 0, NULL, 0, NULL, NULL, NULL);
    require(fmu && !enter(fmu, false, 0, 0, false, 0) && !leave(fmu), "It does not start");
    bool has_event, has_ended, is_early;
    double reached;
    require(!step(fmu, 0, atof(words[3]), true, &has_event, &has_ended, &is_early, &reached),
            "It does not step");

    puts(gnu_get_libc_version());
    for (int k = 4; k + 1 < count; k += 2) {
        uint32_t reference = atoi(words[k]);
        size_t size = atoi(words[k + 1]);
        double values[size];
        require(!get(fmu, &reference, 1, values, size), "It has no such variable");
        for (size_t i = 0; i < size; i++)
            printf("%.17g\n", values[i]);
    }
    return 0;
}
