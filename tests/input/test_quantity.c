#include "input/quantity.h"
#include "tests/oracles/harness.h"

static void numbers_as_people_type_them(void **state) {
    (void)state;
    static const struct {
        const char *text;
        const char *unit;
        double expected;
    } cases[] = {{"3.3 V", "V", 3.3},       {"3300 mV", "V", 3.3},    {"3,3", "V", 3.3},
                 {"−20 °C", "°C", -20},     {"– 4 deg C", "°C", -4},  {"77 °F", "°C", 25},
                 {"298.15K", "°C", 25},     {"4.7k", "Ω", 4700},      {"4,7 kΩ", "Ω", 4700},
                 {"2 MOhm", "Ω", 2e6},      {"2 mΩ", "Ω", 0.002},     {"0.045 mm", "µm", 45},
                 {"45 um", "mm", 0.045},    {"1 µF", "nF", 1000},     {"11.52 kHz", "Hz", 11520},
                 {"1e3", "Hz", 1000},       {"1,234.5", "Ω", 1234.5}, {"1.234,5", "Ω", 1234.5},
                 {"10 000 ohms", "Ω", 1e4}, {"1,000,000", "Ω", 1e6},  {"+.5", "V", 0.5},
                 {"2 cm^2", "mm²", 200},    {"15 Ω/□", "Ω/sq", 15},   {"-0.012 V/K", "mV/°C", -12}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Quantity quantity;
        assert_true(quantity_read(cases[i].text, &quantity));
        assert_true(!*quantity.unit || unit_convert(quantity.unit, cases[i].unit, &quantity.value));
        assert_near(quantity.value, cases[i].expected, 1e-9);
    }
}

static void what_is_no_number_or_the_wrong_unit(void **state) {
    (void)state;
    static const char *const texts[] = {"", "-", ".", "V", "nan", "inf", "1e999", "about 3"};
    Quantity quantity;
    for (int i = 0; i < COUNT_OF(texts); i++)
        assert_false(quantity_read(texts[i], &quantity));
    double value = 1;
    assert_false(unit_convert("mA", "V", &value));
    assert_false(unit_convert("mm", "mm²", &value));
}

static void three_digits_after_a_mark_have_two_readings(void **state) {
    (void)state;
    Quantity quantity;
    assert_true(quantity_read("4,700", &quantity) && quantity.value == 4.7 &&
                quantity.as_thousands == 4700);
    assert_true(quantity_read("0,700", &quantity) && !given(quantity.as_thousands));
    assert_true(quantity_read("4,70", &quantity) && !given(quantity.as_thousands));
}

static void a_letter_for_the_point_and_exact_temperatures(void **state) {
    (void)state;
    Quantity quantity;
    assert_true(quantity_read("4k7", &quantity) &&
                unit_convert(quantity.unit, "Ω", &quantity.value));
    assert_near(quantity.value, 4700, 1e-9);
    assert_true(quantity_read("3V3", &quantity) && quantity.value == 3.3 && *quantity.unit == 'V');
    assert_true(quantity_read("122 F", &quantity) &&
                unit_convert(quantity.unit, "°C", &quantity.value));
    assert_true(quantity.value == 50);
}

static void ratios(void **state) {
    (void)state;
    static const char *const quarters[] = {"1/4", "1:4", "¼", "1 / 4", "1⁄4", "1/4 Duty", "¼ bias"};
    double divisor = 0;
    for (int i = 0; i < COUNT_OF(quarters); i++)
        assert_true(ratio_read(quarters[i], &divisor) && divisor == 4);
    assert_true(ratio_read("Static", &divisor) && divisor == 1);
    assert_false(ratio_read("3/4", &divisor));
    assert_false(ratio_read("1/4 or 1/3", &divisor));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        UNIT_TEST(numbers_as_people_type_them), UNIT_TEST(what_is_no_number_or_the_wrong_unit),
        UNIT_TEST(three_digits_after_a_mark_have_two_readings),
        UNIT_TEST(a_letter_for_the_point_and_exact_temperatures), UNIT_TEST(ratios)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
