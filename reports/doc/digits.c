#include "reports/doc/digits.h"

#include <math.h>
#include <stdio.h>

enum { PLACES = 6 };

/* Through printf, a table of pixels takes longer to print than to solve. Its numbers are whole
 * millionths, which integers can print. */
const char *twelve_digits(char room[DIGITS_BYTES], double number) {
    double size = fabs(number);
    long long millionths = size >= 1e-4 && size < 1e6 ? (long long)(size * 1e6 + 0.5) : 0;
    if ((double)millionths / 1e6 != size || (size == 0 && signbit(number))) {
        (void)snprintf(room, DIGITS_BYTES, "%.12g", number);
        return room;
    }
    char *end = room + DIGITS_BYTES - 1;
    char *start = end;
    *end = '\0';
    for (int place = 0; place <= PLACES || millionths; place++, millionths /= 10) {
        if (place == PLACES && start < end)
            *--start = '.';
        if (place >= PLACES || start < end || millionths % 10)
            *--start = (char)('0' + millionths % 10);
    }
    if (number < 0)
        *--start = '-';
    return start;
}
