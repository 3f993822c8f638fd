/* Comments in generated files. Users' text in them stays a comment. */
#ifndef REPORTS_FIRMWARE_COMMENTS_H
#define REPORTS_FIRMWARE_COMMENTS_H

#include "reports/doc/doc.h"

/* Adds text that is safe inside a C block comment. */
void c_comment_text(Text *out, const char *string);

/* What a generated file says of itself: its subject, its failed checks and warnings, and its
 * assumptions. Each line starts with `lead`; `for_c` makes the lines safe in a block comment. */
void put_preamble(Text *out, const Node *result, const char *lead, bool for_c);

#endif
