/* The drive waveforms, and the RMS voltages that they put on an ideal pixel. Levels and RMS
 * values are fractions of VLCD. */
#ifndef CALC_WAVEFORM_H
#define CALC_WAVEFORM_H

#include "calc/study.h"

typedef struct {
    int mux;
    int bias; /* the B of 1/B; STATIC_BIAS at a rate of 1 */
    int inversion_lines;
    double frame_hz;
} Drive;

typedef struct {
    double on;
    double off;
} RmsRatios;

/* PCF8538 rev. 2 Equations 4 and 5. The bias is ignored at a rate of 1. */
RmsRatios rms_ratios(int mux, double bias);
double discrimination(RmsRatios ratios);
/* The B of the bias with the highest discrimination, whole or not. */
double ideal_bias(int mux);
int best_whole_bias(int mux);
/* "static", or such as "1:9" and "1/4". */
const char *rate_name(Arena *arena, int mux);
const char *bias_name(Arena *arena, int mux, double bias);

typedef struct {
    int row; /* the selected one */
    bool positive;
} Slot;

/* Slots in one period of the waveform. */
int waveform_slots(Drive drive);
double waveform_slot_s(Drive drive);
Slot waveform_slot(Drive drive, int index);
double com_level(Drive drive, Slot slot, int row);
double seg_level(Drive drive, Slot slot, bool on);
/* Whether every row is selected as often in one polarity as in the other. */
bool waveform_is_balanced(Drive drive);
/* Lists the assumption that inversion over several lines rests on. */
void waveform_assume(Study *study, Drive drive);

#endif
