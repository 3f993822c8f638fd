/* What the pixels really get, and what that leaves of the window. */
#ifndef CALC_NETWORK_SIMULATE_H
#define CALC_NETWORK_SIMULATE_H

#include "calc/design/design.h"
#include "calc/network/network.h"
#include "calc/patterns.h"

typedef struct {
    double ratio; /* of VLCD; NAN if the pattern has no such pixel */
    int common;
    int segment;
} Extreme;

typedef struct {
    Pattern pattern;
    double *rms_ratio; /* row after row */
    Extreme weakest_on;
    Extreme strongest_off;
    double margin_v; /* over the temperature range, in volts of VLCD */
    bool converged;
} PatternRun;

typedef struct {
    Network network;
    PatternRun runs[NAMED_PATTERNS + 1]; /* the named ones if asked for, then the caller's */
    int run_count;
    const PatternRun *shown; /* the caller's, or else the one with the least margin */
    Extreme weakest_on;      /* over all the runs */
    Extreme strongest_off;
    double margin_v;
} Simulation;

/* `own` may be NULL if `with_named` is set. */
Simulation *simulation_new(Study *study, const Design *design, Network network, const Pattern *own,
                           bool with_named);

/* One figure for each edge of the window. */
typedef struct {
    double lower;
    double upper;
} Edges;

/* How a window's edges move for pixels that get these shares of VLCD, as factors. */
Edges window_factors(Drive drive, Extreme weakest_on, Extreme strongest_off);

/* The most that a pixel's RMS changes with what the other pixels show, as a share of VLCD. */
double simulation_crosstalk(const Simulation *simulation);

typedef struct {
    int code; /* UNSET with an external VLCD */
    double shift_v;
    double margin_v;
} Recentred;

Recentred simulation_recentre(Study *study, const Design *design, const Simulation *simulation);

/* Adds the check of one margin. */
void simulation_check(Study *study, const Design *design, const Simulation *simulation,
                      double margin_v);
/* Adds that check to a design, for the named patterns, if the panel gives the geometry. */
void design_check_simulated(Study *study, Design *design);
/* The largest pixel that keeps the simulated margin at 0 or more. NAN if that cannot be told. */
double simulated_max_pixel_pf(Study *study, const Design *design);

#endif
