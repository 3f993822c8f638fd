/* What the unit tests share. */
#ifndef TESTS_ORACLES_HARNESS_H
#define TESTS_ORACLES_HARNESS_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "calc/study.h"

#define assert_near(actual, expected, tolerance)                                                   \
    check_near((actual), (expected), (tolerance), __FILE__, __LINE__)
#define UNIT_TEST(function) cmocka_unit_test_teardown(function, free_test_arena)

void check_near(double actual, double expected, double tolerance, const char *file, int line);

/* Lives until free_test_arena(). */
Arena *test_arena(void);
int free_test_arena(void **state);
Errors *test_errors(void);

/* Panels are written with ' for ". The test fails if one is refused. */
Study *study_of(const char *panel);
Study *study_of_chip(const char *chip);

/* A seeded generator that gives the same numbers everywhere. */
double random_between(uint64_t *seed, double low, double high);

#endif
