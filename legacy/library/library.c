/* The library of msfcsim.h: the core, and making and freeing a model. */
#include "core.c"

#if defined _MSC_VER
#define PER_THREAD __declspec(thread)
#elif defined __GNUC__
#define PER_THREAD __thread
#else
#define PER_THREAD _Thread_local
#endif

/* Only its message is used */
static PER_THREAD msfcsim_model not_made;

static msfcsim_model *model_of(struct run *run)
{
    msfcsim_model *m = run ? calloc(1, sizeof *m) : NULL;
    if (m)
        m->run = run;
    else {
        free_run(run);
        no_memory(&not_made);
    }
    return m;
}

static bool is_named(const struct embedding *e, const char *text)
{
    const char *name = e->name;
    while (*name && upper(*name) == upper(*text))
        name++, text++;
    return !*name && !*text;
}

msfcsim_model *msfcsim_new(const char *system)
{
    for (const struct embedding *e = embeddings; system && e->name; e++)
        if (e->is_offered && is_named(e, system))
            return model_of(new_run(e, 0));
    fail(&not_made, MSFCSIM_ENAME,
         "the library has no system '%.60s'; choose from " OFFERED_NAMES
         ", or write a scenario with `msfcsim embed` and open it with msfcsim_load",
         system ? system : "");
    return NULL;
}

/* The bytes of a file, for the caller to free; or NULL. */
static char *read_file(const char *path, size_t *size)
{
    FILE *file = path ? fopen(path, "rb") : NULL;
    if (!file)
        return NULL;
    long length = fseek(file, 0, SEEK_END) ? -1 : ftell(file);
    bool is_sized = length >= 0 && length < INT32_MAX && !fseek(file, 0, SEEK_SET);
    char *bytes = is_sized ? malloc((size_t)length + 1) : NULL;
    if (bytes && (*size = fread(bytes, 1, (size_t)length, file)) != (size_t)length) {
        free(bytes);
        bytes = NULL;
    }
    fclose(file);
    return bytes;
}

msfcsim_model *msfcsim_load(const char *path)
{
    size_t size = 0;
    char *bytes = read_file(path, &size);
    if (!bytes) {
        fail(&not_made, MSFCSIM_ESAVED, "cannot read '%.300s'; check the path", path ? path : "");
        return NULL;
    }
    msfcsim_model why;
    struct run *run = read_saved(&why, bytes, size);
    free(bytes);
    if (run)
        return model_of(run);
    fail(&not_made, MSFCSIM_ESAVED, "%.250s: %.250s", path, why.message);
    return NULL;
}

void msfcsim_free(msfcsim_model *m)
{
    if (m)
        free_run(m->run);
    free(m);
}

const char *msfcsim_error(const msfcsim_model *m)
{
    return m ? m->message : not_made.message;
}
