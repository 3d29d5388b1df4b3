/* step FMU FOLDER STEPS: unpack, parse, load and step an FMU with FMI Library, and print its real
   outputs. Any warning from the library is a failure. */
#include <stdio.h>
#include <stdlib.h>

#include <fmilib.h>

#define MUST(call) if ((call) != 0) exit((fprintf(stderr, "failed: %s\n", #call), 1))

static void complain(jm_callbacks *callbacks, jm_string module, jm_log_level_enu_t level,
                     jm_string message)
{
    fprintf(stderr, "%s: %s\n", module, message);
    exit(1);
}

static void step2(fmi2_import_t *fmu, int steps)
{
    MUST(!fmu || fmi2_import_create_dllfmu(fmu, fmi2_fmu_kind_cs, NULL));
    MUST(fmi2_import_instantiate(fmu, "one", fmi2_cosimulation, NULL, fmi2_false));
    MUST(fmi2_import_setup_experiment(fmu, fmi2_false, 0, 0, fmi2_false, 0));
    MUST(fmi2_import_enter_initialization_mode(fmu));
    MUST(fmi2_import_exit_initialization_mode(fmu));
    double period = fmi2_import_get_default_experiment_step(fmu), time = 0, value;
    for (; steps--; time += period)
        MUST(fmi2_import_do_step(fmu, time, period, fmi2_true));

    fmi2_import_variable_list_t *outputs = fmi2_import_get_outputs_list(fmu);
    for (size_t k = 0; k < fmi2_import_get_variable_list_size(outputs); k++) {
        fmi2_import_variable_t *variable = fmi2_import_get_variable(outputs, k);
        fmi2_value_reference_t reference = fmi2_import_get_variable_vr(variable);
        if (fmi2_import_get_variable_base_type(variable) != fmi2_base_type_real)
            continue;
        MUST(fmi2_import_get_real(fmu, &reference, 1, &value));
        printf("%.17g\n", value);
    }
    MUST(fmi2_import_terminate(fmu));
    fmi2_import_free_instance(fmu);
}

static size_t count_of(fmi3_import_variable_t *variable)
{
    size_t count = 1;
    if (!fmi3_import_variable_is_array(variable))
        return count;
    fmi3_import_dimension_list_t *list = fmi3_import_get_variable_dimension_list(variable);
    for (size_t k = 0; k < fmi3_import_get_dimension_list_size(list); k++)
        count *= fmi3_import_get_dimension_start(fmi3_import_get_dimension(list, k));
    return count;
}

static void step3(fmi3_import_t *fmu, int steps)
{
    MUST(!fmu || fmi3_import_create_dllfmu(fmu, fmi3_fmu_kind_cs, NULL, NULL));
    MUST(fmi3_import_instantiate_co_simulation(fmu, "one", NULL, 0, 0, 0, 0, NULL, 0, NULL));
    MUST(fmi3_import_enter_initialization_mode(fmu, 0, 0, 0, 0, 0));
    MUST(fmi3_import_exit_initialization_mode(fmu));
    double period = fmi3_import_get_default_experiment_step_size(fmu), time = 0, values[64];
    fmi3_boolean_t event, ended, early;
    while (steps--)
        MUST(fmi3_import_do_step(fmu, time, period, 1, &event, &ended, &early, &time));

    fmi3_import_variable_list_t *outputs = fmi3_import_get_outputs_list(fmu);
    for (size_t k = 0; k < fmi3_import_get_variable_list_size(outputs); k++) {
        fmi3_import_variable_t *variable = fmi3_import_get_variable(outputs, k);
        fmi3_value_reference_t reference = fmi3_import_get_variable_vr(variable);
        if (fmi3_import_get_variable_base_type(variable) != fmi3_base_type_float64)
            continue;
        MUST(fmi3_import_get_float64(fmu, &reference, 1, values, count_of(variable)));
        for (size_t i = 0; i < count_of(variable); i++)
            printf("%.17g\n", values[i]);
    }
    MUST(fmi3_import_terminate(fmu));
    fmi3_import_free_instance(fmu);
}

int main(int argc, char **argv)
{
    jm_callbacks callbacks = {malloc, calloc, realloc, free, complain, jm_log_level_warning};
    fmi_import_context_t *context = fmi_import_allocate_context(&callbacks);
    if (fmi_import_get_fmi_version(context, argv[1], argv[2]) == fmi_version_2_0_enu)
        step2(fmi2_import_parse_xml(context, argv[2], NULL), atoi(argv[3]));
    else
        step3(fmi3_import_parse_xml(context, argv[2], NULL), atoi(argv[3]));
    return 0;
}
