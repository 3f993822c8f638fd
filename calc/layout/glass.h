/* The resistances and capacitances that a panel file describes. NAN where it does not. */
#ifndef CALC_LAYOUT_GLASS_H
#define CALC_LAYOUT_GLASS_H

#include "calc/study.h"

double glass_pixel_pf(Study *study);
double glass_pf_per_mm2(Study *study);
double glass_worst_case_factor(const Panel *panel);

/* A track, split into what its drawing sets and what it does not. */
typedef struct {
    double drawn_ohm;
    double fixed_ohm;
    double length_mm;
    double narrowest_um;
} TrackParts;

TrackParts track_parts(const Panel *panel, const Track *track);
/* The track of one of the chip's pins, under either of its names. */
double net_ohm(const Study *study, const char *net);

/* The COM or the SEG lines. */
typedef struct {
    const char *name;
    int count;
    int pixels;        /* on each line */
    double driver_ohm; /* typical */
    double driver_max_ohm;
    double *track_ohm;  /* of each line; 0 where not given */
    bool complete;      /* every line has a track */
    const Track *worst; /* NULL if none has */
    double min_track_ohm;
    double max_track_ohm;
} Lines;

Lines glass_lines(Study *study, NetKind kind);

#endif
