/* The RMS voltage of every pixel in the periodic steady state. */
#ifndef CALC_NETWORK_SOLVER_H
#define CALC_NETWORK_SOLVER_H

#include "calc/network/network.h"
#include "model/pattern.h"

typedef struct Solver Solver;

Solver *solver_new(Arena *arena, const Network *network, Drive drive);

/* Fills `rms_ratio`, row after row, with fractions of VLCD. It does not allocate, so each thread
 * can run a solver of its own. False if the error estimate was not met. */
bool solver_run(Solver *solver, const Pattern *pattern, double *rms_ratio);

#endif
