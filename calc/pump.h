/* The load on VLCD, and what the charge pump can deliver into it. */
#ifndef CALC_PUMP_H
#define CALC_PUMP_H

#include "calc/settings.h"
#include "model/pattern.h"

enum { LEAST_MULTIPLIER = 2, MULTIPLIERS = 4 };

/* The share of VLCD that the chosen multiplier should keep in hand. */
#define PUMP_RESERVE 0.05

typedef struct {
    int multiplier;
    double ohm;     /* of all the pumps together, with their tracks */
    double reach_v; /* the highest VLCD that it holds at the lowest VDD2 */
} PumpOption;

typedef struct {
    double chip_ua;
    double panel_ua_per_v;     /* 0 if the pixel's size is not known */
    const char *worst_pattern; /* NULL then */
    double vdd2_min_v;
    PumpOption options[MULTIPLIERS]; /* none with an external VLCD */
    int option_count;
} Pump;

Pump pump_new(Study *study, const Settings *settings);
/* Direct mode, which is ×1, gives an option with no resistance of its own. */
PumpOption pump_option(const Pump *pump, int multiplier);
double pump_load_ua(const Pump *pump, double vlcd_v);
double pump_headroom_v(const Pump *pump, PumpOption option, double vlcd_v);
/* The lowest multiplier that keeps the reserve at `vlcd_v`, or else the one with most headroom. */
int pump_choose(const Pump *pump, double vlcd_v);

/* The charge driven into the lines in a second, for each volt of VLCD. */
double pattern_load_ua_per_v(Drive drive, const Pattern *pattern, double pixel_pf);

/* The wait between starting the pump and enabling the display; `wait` is the figure at 100 nF. */
double pump_wait_ms(Study *study, FactId wait);

#endif
