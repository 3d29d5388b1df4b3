/* What each system's generated code tells extension.c. */
#include <stddef.h>
#include <stdint.h>

struct entry {
    const char *key;
    void (*function)(void *first, void *second);
};

/* `digest` is of the Python that the code was generated from. */
struct system {
    const char *name;
    uint32_t digest;
    const struct entry *entries;
    size_t count;
};
