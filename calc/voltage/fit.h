/* The exact best VLCD code, slopes and breakpoints for a window. */
#ifndef CALC_VOLTAGE_FIT_H
#define CALC_VOLTAGE_FIT_H

#include "calc/voltage/liquid.h"
#include "calc/voltage/vlcd.h"

/* What is asked at one sensor code. The window is finite; the bounds may be infinite. */
typedef struct {
    Window window;
    double floor_v;   /* VLCD must be above this */
    double ceiling_v; /* and not above this */
} FitTarget;

typedef struct {
    const VtModel *model;
    int first_td;
    int count;
    const FitTarget *targets;
    int pinned_code; /* UNSET to choose */
    bool flat;       /* no compensation: only the code is free */
} FitProblem;

/* Maximises the least margin. Ties go to the least squared distance from the window's centre, then
 * to the lowest codes. False if nothing stays within the bounds. */
bool fit_compensation(Arena *arena, const FitProblem *problem, VlcdCodes *best);

/* The same for one sensor code alone. UNSET if no code is within the bounds. */
int fit_one_code(VlcdScale scale, FitTarget target);

#endif
