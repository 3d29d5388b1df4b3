/* A host that plays a script from its standard input, and prints what each `get` gave.

   A line is: what, model, name, count, and for `set` the values. Given a number of threads, each
   plays the whole script on models of its own, three times over and in step. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <msfcsim.h>

enum { LINES = 4000, MODELS = 8, VALUES = 32, COPIES = 3, THREADS = 4 };

static struct line {
    char what[8], name[16];
    int model, count;
    double values[VALUES], got[THREADS][COPIES][VALUES];
} script[LINES];
static int length;

/* The report's names, which are free for a host's own use */
int time_ = 7;
int cross_(void) { return time_; }

/* Go on in a new model, from a saved state. */
static int move(msfcsim_model **model, const char *system)
{
    size_t size = msfcsim_saved_size(*model);
    char *bytes = malloc(size);
    int code = msfcsim_save(*model, bytes, size);
    msfcsim_free(*model);
    *model = msfcsim_new(system);
    code = code ? code : msfcsim_restore(*model, bytes, size);
    free(bytes);
    return code;
}

static int obey(const struct line *line, msfcsim_model **model, double *got)
{
    if (!strcmp(line->what, "new"))
        return !(*model = msfcsim_new(line->name));
    if (!strcmp(line->what, "set"))
        return msfcsim_set(*model, line->name, line->values, line->count);
    if (!strcmp(line->what, "get"))
        return msfcsim_get(*model, line->name, got, line->count);
    if (!strcmp(line->what, "start"))
        return msfcsim_start(*model);
    if (!strcmp(line->what, "move"))
        return move(model, line->name);
    return msfcsim_step(*model, line->count);
}

static int copies = 1;

static void *play(void *thread)
{
    msfcsim_model *models[COPIES][MODELS] = {{NULL}};
    for (struct line *line = script; line < script + length; line++)
        for (int copy = 0; copy < copies; copy++) {
            msfcsim_model **model = &models[copy][line->model];
            if (obey(line, model, line->got[(size_t)thread][copy])) {
                fprintf(stderr, "%s\n", msfcsim_error(*model));
                exit(1);
            }
        }
    for (int k = 0; k < COPIES * MODELS; k++)
        msfcsim_free(models[k / MODELS][k % MODELS]);
    return NULL;
}

int main(int argc, char **argv)
{
    for (struct line *line = script;
         scanf("%7s %d %15s %d", line->what, &line->model, line->name, &line->count) == 4;
         line++, length++)
        for (int k = 0; !strcmp(line->what, "set") && k < line->count; k++)
            if (scanf("%lf", &line->values[k]) != 1)
                return 1;

    size_t count = argc > 1 ? atoi(argv[1]) : 1;
    copies = argc > 1 ? COPIES : 1;
    pthread_t threads[THREADS];
    for (size_t k = 0; k < count; k++)
        pthread_create(&threads[k], NULL, play, (void *)k);
    for (size_t k = 0; k < count; k++)
        pthread_join(threads[k], NULL);

    for (size_t k = 0; k < count * copies; k++)
        for (struct line *line = script; line < script + length; line++)
            for (int i = 0; !strcmp(line->what, "get") && i < line->count; i++)
                printf("%.17g\n", line->got[k / copies][k % copies][i]);
    return cross_() != 7;
}
