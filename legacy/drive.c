/* The loop that steps a program and copies out its history. Twin of harness/engines/loop.py. */
#include <stdint.h>
#include <string.h>

typedef void (*hook)(void *program, void *model);

/* A `Plan` in loop.py fills this in. */
struct plan {
    hook before;
    void (*cycle)(void *program); /* FORTRAN takes no notice of the argument */
    hook after;
    void *program, *model;
    const int32_t *error, *done;
    int64_t span_count;
    struct { const char *source; int64_t offset, size; } spans[];
};

/* Run up to `steps` steps and return how many ran. The `due`th step fills the first row, and
   every `every`th after it fills the next. */
int64_t msfcsim_drive(const struct plan *plan, int64_t steps, int64_t due, int64_t every,
                      char *row, int64_t row_size)
{
    for (int64_t step = 1; step <= steps; step++) {
        if (plan->before)
            plan->before(plan->program, plan->model);
        if (plan->cycle)
            plan->cycle(plan->program);
        if (*plan->error)
            return step - 1;
        if (plan->after)
            plan->after(plan->program, plan->model);
        if (step == due) {
            for (int64_t k = 0; k < plan->span_count; k++)
                memcpy(row + plan->spans[k].offset, plan->spans[k].source, plan->spans[k].size);
            row += row_size;
            due += every;
        }
        if (*plan->done || *plan->error)
            return step;
    }
    return steps;
}
