/* The quick way of printing a number, against printf. */
#include <stdio.h>

#include "reports/doc/digits.h"
#include "tests/oracles/harness.h"

static void assert_as_printf(double number) {
    char expected[DIGITS_BYTES];
    char room[DIGITS_BYTES];
    (void)snprintf(expected, sizeof expected, "%.12g", number);
    assert_string_equal(twelve_digits(room, number), expected);
}

static void edges(void **state) {
    (void)state;
    static const double numbers[] = {0,    1,    10,  100.5, 8.01,          0.1 + 0.2, 1e-4,
                                     9e-5, 1e-7, 1e6, 1e12,  999999.999999, 1e300,     1.0 / 3};
    for (int i = 0; i < COUNT_OF(numbers); i++) {
        assert_as_printf(numbers[i]);
        assert_as_printf(-numbers[i]);
    }
}

static void random_sizes_and_roundings(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int i = 0; i < 100000; i++) {
        double number = random_between(&seed, -1, 1) * pow(10, random_between(&seed, -6, 8));
        double scale = pow(10, i % 9);
        assert_as_printf(round(number * scale) / scale);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {UNIT_TEST(edges), UNIT_TEST(random_sizes_and_roundings)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
