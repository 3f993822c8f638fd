/* Runs gnuplot, without a shell and without the user's start-up files. */
#ifndef REPORTS_PLOT_GNUPLOT_H
#define REPORTS_PLOT_GNUPLOT_H

#include "support/errors.h"

typedef enum { GNUPLOT_DREW, GNUPLOT_MISSING, GNUPLOT_FAILED } GnuplotOutcome;

/* Adds the picture to `out` only if all went well; otherwise reports to `errors`. */
GnuplotOutcome gnuplot_run(Text *out, Errors *errors, const char *script);

/* Adds a string literal in which nothing is a command, a macro or markup. */
void gnuplot_quote(Text *out, const char *string);

#endif
