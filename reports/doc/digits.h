/* How a number is written in JSON and CSV. */
#ifndef REPORTS_DOC_DIGITS_H
#define REPORTS_DOC_DIGITS_H

enum { DIGITS_BYTES = 32 };

/* The text of "%.12g", which prints 8.01 as 8.01. It lies somewhere in `room`. */
const char *twelve_digits(char room[DIGITS_BYTES], double number);

#endif
