/* Which pixels are on. */
#ifndef MODEL_PATTERN_H
#define MODEL_PATTERN_H

#include <stdbool.h>

typedef struct {
    const char *name;
    int commons;
    int segments;
    bool *on; /* row after row */
} Pattern;

#endif
