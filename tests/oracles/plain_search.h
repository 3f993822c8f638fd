/* The compensation fit by plain exhaustion, written from the datasheets' tables alone. */
#ifndef TESTS_ORACLES_PLAIN_SEARCH_H
#define TESTS_ORACLES_PLAIN_SEARCH_H

#include "calc/voltage/fit.h"

typedef enum { PLAIN_PCF8538, PLAIN_PCF8537 } PlainChip;

/* Tries every curve of each side with every code. It ignores problem->model. */
bool plain_search(PlainChip chip, const FitProblem *problem, VlcdCodes *best);

#endif
