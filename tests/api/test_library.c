/* The library as a program that sees only the public header meets it. */
#include <errno.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

#include "lcdcalc.h"

enum { THREADS = 4 };

/* At 1:4 and 1/3 bias, a Vop of 6 V is code 67 of the PCF8538: 3.99 + 67 x 0.03. */
static const char panel_text[] =
    "{\"chip\": \"PCF8538\", \"glass\": {\"commons\": 4, \"segments\": 90, \"pixel_area_mm2\": 1},"
    " \"liquid\": {\"bias\": \"1/3\", \"vop\": [{\"temp_c\": 20, \"typ_v\": 6}]}, \"supply\": "
    "{\"vdd_v\": 3.3},"
    " \"ito\": {\"tracks\": [{\"net\": \"COM\", \"ohm\": 900}, {\"net\": \"SEG\", \"ohm\": "
    "5000}]}}";

static lcdcalc_panel *panel_with(const char *setting) {
    lcdcalc_options options = LCDCALC_OPTIONS_INIT;
    options.settings = &setting;
    options.setting_count = setting != NULL;
    lcdcalc_panel *panel = NULL;
    assert_int_equal(
        lcdcalc_panel_parse(panel_text, strlen(panel_text), NULL, &options, &panel, NULL),
        LCDCALC_OK);
    return panel;
}

static void a_result_outlives_its_panel(void **state) {
    (void)state;
    lcdcalc_panel *panel = panel_with("name=Meter");
    lcdcalc_result *result = NULL;
    assert_int_equal(lcdcalc_design(panel, NULL, &result, NULL), LCDCALC_OK);
    lcdcalc_panel_free(panel);
    assert_true(lcdcalc_result_ok(result));
    assert_true(lcdcalc_result_number(result, "settings.vlcd_code") == 67);
    assert_string_equal(lcdcalc_result_string(result, "name"), "Meter");
    assert_string_equal(lcdcalc_result_string(result, "checks[0].id"), "voltage_window");
    assert_int_equal(lcdcalc_result_count(result, "settings.slope_codes"), 6);
    assert_true(isnan(lcdcalc_result_number(result, "settings.slope_codes[6]")));
    assert_null(lcdcalc_result_string(result, "no.such[3].field"));
    lcdcalc_result_free(result);
}

static void init_gives_steps_and_refuses_a_failing_design(void **state) {
    (void)state;
    lcdcalc_diagnostic diagnostic;
    lcdcalc_result *result = NULL;
    lcdcalc_panel *panel = panel_with("drive.vlcd_code=200");
    assert_int_equal(lcdcalc_init(panel, NULL, &result, &diagnostic), LCDCALC_CHECK_FAILED);
    assert_null(result);
    assert_non_null(strstr(diagnostic.message, "voltage_window"));
    lcdcalc_options options = LCDCALC_OPTIONS_INIT;
    options.force = 1;
    assert_int_equal(lcdcalc_init(panel, &options, &result, &diagnostic), LCDCALC_OK);
    assert_int_equal(diagnostic.count, 0);
    assert_false(lcdcalc_result_ok(result));
    assert_int_equal(lcdcalc_result_step(result, 0)->wait_ms, 1);
    assert_int_equal(lcdcalc_result_step(result, 1)->length, 3);
    assert_memory_equal(lcdcalc_result_step(result, 1)->bytes, "\x70\x00\x3A", 3);
    assert_null(lcdcalc_result_step(result, lcdcalc_result_count(result, "steps")));
    lcdcalc_result_free(result);
    lcdcalc_panel_free(panel);
}

static void null_and_nonsense_arguments_are_errors(void **state) {
    (void)state;
    lcdcalc_panel *panel = NULL;
    lcdcalc_result *result = NULL;
    lcdcalc_options unstarted;
    memset(&unstarted, 0, sizeof unstarted);
    char *bytes = NULL;
    assert_int_equal(lcdcalc_panel_load(NULL, NULL, &panel, NULL), LCDCALC_BAD_INPUT);
    assert_int_equal(lcdcalc_design(NULL, NULL, &result, NULL), LCDCALC_BAD_INPUT);
    assert_int_equal(lcdcalc_schema(NULL, NULL, NULL), LCDCALC_BAD_INPUT);
    assert_int_equal(lcdcalc_schema(&unstarted, &result, NULL), LCDCALC_BAD_INPUT);
    assert_int_equal(lcdcalc_rms(9, NAN, 0, NULL, &result, NULL), LCDCALC_BAD_INPUT);
    assert_int_equal(lcdcalc_vlcd_of_volts("PCF8538", NAN, NULL, &result, NULL), LCDCALC_BAD_INPUT);
    assert_int_equal(lcdcalc_vlcd_of_code(NULL, 1, NULL, &result, NULL), LCDCALC_BAD_INPUT);
    assert_int_equal(lcdcalc_vt_of_codes("PCF8538", 1, NULL, 6, NULL, 4, NULL, &result, NULL),
                     LCDCALC_BAD_INPUT);
    assert_int_equal(lcdcalc_decode_text(NULL, NULL, "70", 2, NULL, &result, NULL),
                     LCDCALC_BAD_INPUT);
    assert_int_equal(lcdcalc_result_render(NULL, LCDCALC_FORMAT_JSON, 0, &bytes, NULL, NULL),
                     LCDCALC_BAD_INPUT);
    assert_false(lcdcalc_result_ok(NULL));
    assert_true(!panel && !result && !bytes);
}

/* A program built against a later header passes a longer struct. */
static void longer_options_are_taken(void **state) {
    (void)state;
    struct {
        lcdcalc_options options;
        double later[4];
    } longer = {LCDCALC_OPTIONS_INIT, {0}};
    longer.options.size = sizeof longer;
    longer.options.strict = 1;
    lcdcalc_result *result = NULL;
    assert_int_equal(lcdcalc_vlcd_of_volts("PCF8538", 8, &longer.options, &result, NULL),
                     LCDCALC_OK);
    assert_false(lcdcalc_result_ok(result));
    lcdcalc_result_free(result);
}

static int full_disk(void *context, const char *bytes, size_t length) {
    (void)context;
    (void)bytes;
    (void)length;
    return ENOSPC;
}

static void a_failing_sink_or_a_wrong_format_is_reported(void **state) {
    (void)state;
    lcdcalc_diagnostic diagnostic;
    lcdcalc_result *result = NULL;
    assert_int_equal(lcdcalc_decode_text(NULL, "PCF8538", "70 00 3A", 8, NULL, &result, NULL),
                     LCDCALC_OK);
    assert_int_equal(lcdcalc_result_count(result, "commands"), 1);
    assert_int_equal(
        lcdcalc_result_write(result, LCDCALC_FORMAT_TEXT, 0, full_disk, NULL, &diagnostic),
        LCDCALC_ENVIRONMENT);
    assert_non_null(strstr(diagnostic.message, "No space"));
    assert_int_equal(lcdcalc_result_write(result, LCDCALC_FORMAT_SPICE, 0, full_disk, NULL, NULL),
                     LCDCALC_BAD_INPUT);
    lcdcalc_result_free(result);
}

static void *simulate_as_json(void *panel) {
    lcdcalc_result *result = NULL;
    char *json = NULL;
    for (int i = 0; i < 5; i++) {
        free(json);
        lcdcalc_simulate(panel, NULL, &result, NULL);
        lcdcalc_result_render(result, LCDCALC_FORMAT_JSON, 0, &json, NULL, NULL);
        lcdcalc_result_free(result);
    }
    return json;
}

static void threads_share_a_panel(void **state) {
    (void)state;
    lcdcalc_panel *panel = panel_with(NULL);
    char *alone = simulate_as_json(panel);
    assert_non_null(alone);
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, simulate_as_json, panel), 0);
    for (int i = 0; i < THREADS; i++) {
        void *json = NULL;
        pthread_join(threads[i], &json);
        assert_string_equal(json, alone);
        free(json);
    }
    free(alone);
    lcdcalc_panel_free(panel);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_result_outlives_its_panel),
        cmocka_unit_test(init_gives_steps_and_refuses_a_failing_design),
        cmocka_unit_test(null_and_nonsense_arguments_are_errors),
        cmocka_unit_test(longer_options_are_taken),
        cmocka_unit_test(a_failing_sink_or_a_wrong_format_is_reported),
        cmocka_unit_test(threads_share_a_panel)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
