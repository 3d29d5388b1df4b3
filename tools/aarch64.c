/* Serve the routines of a FORTRAN library over a pipe, for tools/aarch64.py.
   Usage: server LIBRARY BLOCK SIZE ... A request is a routine's symbol in 32 bytes, and then the
   COMMON blocks. The reply is the blocks as the routine left them. */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

int main(int count, char **arguments)
{
    void *library = dlopen(arguments[1], RTLD_NOW);
    char routine[32];
    if (!library)
        return fputs(dlerror(), stderr), 1;
    while (fread(routine, sizeof routine, 1, stdin)) {
        for (int k = 2; k < count; k += 2)
            if (!fread(dlsym(library, arguments[k]), atoi(arguments[k + 1]), 1, stdin))
                return 1;
        ((void (*)(void))dlsym(library, routine))();
        for (int k = 2; k < count; k += 2)
            fwrite(dlsym(library, arguments[k]), atoi(arguments[k + 1]), 1, stdout);
        fflush(stdout);
    }
    return 0;
}
