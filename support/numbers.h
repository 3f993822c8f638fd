/* Arithmetic that libm lacks. Throughout the code, NAN in a double means "not given". */
#ifndef SUPPORT_NUMBERS_H
#define SUPPORT_NUMBERS_H

#include <math.h>
#include <stdbool.h>

/* Absorbs rounding when a value that is meant to equal its limit is compared with it. */
#define EPSILON 1e-9

static inline bool given(double value) {
    return !isnan(value);
}

static inline double given_or(double value, double fallback) {
    return given(value) ? value : fallback;
}

static inline double given_if(bool condition, double value) {
    return condition ? value : NAN;
}

/* Unlike fmin and fmax these compile to one instruction, but they need both values given. */
static inline double lesser(double left, double right) {
    return left < right ? left : right;
}

static inline double greater(double left, double right) {
    return left > right ? left : right;
}

static inline double clamp(double value, double low, double high) {
    return lesser(greater(value, low), high);
}

static inline int min_int(int left, int right) {
    return left < right ? left : right;
}

static inline int max_int(int left, int right) {
    return left > right ? left : right;
}

static inline int clamp_int(int value, int low, int high) {
    return min_int(max_int(value, low), high);
}

static inline int divide_up(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
}

/* Remedies are rounded to three digits toward the safe side, so that following one works. */
static inline double three_digit_step(double value) {
    return value > 0 && isfinite(value) ? pow(10, floor(log10(value)) - 2) : 1;
}

static inline double safely_above(double value) {
    return ceil(value / three_digit_step(value) + EPSILON) * three_digit_step(value);
}

static inline double safely_below(double value) {
    return floor(value / three_digit_step(value) + EPSILON) * three_digit_step(value);
}

#endif
