/* From a panel to its settings, with the reasons and the checks. */
#ifndef CALC_DESIGN_DESIGN_H
#define CALC_DESIGN_DESIGN_H

#include "calc/layout/layout.h"
#include "calc/pump.h"

enum { MAX_BIASES = 4 };

typedef struct {
    int bias;
    double discrimination;
    double margin_v;
    bool within_bounds; /* above VDD2 and within the pump's reach */
    const char *reason;
} BiasOption;

typedef struct {
    const char *chip_count;
    const char *mux;
    const char *bias;
    const char *frame_hz;
    const char *inversion;
    const char *vlcd;
    const char *pump_multiplier;
    const char *compensation;
} Reasons;

typedef struct {
    double temp_c;
    double on_transmission;
    double off_transmission;
    double ratio; /* bright over dark */
} Contrast;

typedef struct {
    bool fits; /* if the chip cannot address the glass, nothing else is set */
    Settings settings;
    Reasons reasons;
    BiasOption biases[MAX_BIASES];
    int bias_count;
    Profile profile;
    Pump pump;
    Layout layout;
    double margin_v;
    double worst_case_margin_v;
    double simulated_margin_v;
    double holds_min_c; /* the longest stretch of the range that is inside the window */
    double holds_max_c;
    Contrast *contrasts; /* at each measured temperature in the range */
    int contrast_count;
} Design;

/* Reports, as bad input, each field that asks for what the chip does not offer. */
bool design_check_request(Study *study);

/* Chooses what needs no liquid: the cascade, the rate, the frame rate and the inversion. */
Design *design_start(Study *study);
/* Chooses everything, and checks it. */
Design *design_new(Study *study);
/* Checks settings that came from elsewhere. */
Design *design_judge(Study *study, const Settings *settings);

/* The rate and the number of chips with which a chip can address the glass; false if it cannot. */
bool chip_addresses(const Chip *chip, const GlassInput *glass, int mux, int *chip_count);
int lowest_rate(const Chip *chip, const GlassInput *glass);

/* Sets VLCD, the compensation and the multiplier for the design's drive. False if that needed the
 * bounds of VDD2 and the pump to be ignored. */
bool design_plan_vlcd(Study *study, Design *design);
/* Applies drive.vlcd_trim_steps to a planned VLCD. */
void design_trim_vlcd(Study *study, Design *design);
/* Adds the remedy of moving the whole VLCD curve by `steps` of its code. */
void design_offer_trim(Study *study, Check *check, const Design *design, int steps);
/* Fills the profile and the margin from the settings. */
void design_trace_vlcd(Study *study, Design *design);
/* The VLCD that a regulator should give for a window. */
double regulator_v(Study *study, Drive drive, double temp_c);
/* The lowest VLCD that may be supplied from outside. */
double external_floor_v(Study *study);

/* For an internal VLCD. Without a profile, over all the sensor's codes. */
void design_check_codes(Study *study, const Settings *settings, const Profile *profile);
void design_check_window(Study *study, Design *design);
void design_check_supply(Study *study, const Design *design);
void design_check_liquid(Study *study, Design *design);
void design_check_timing(Study *study, const Design *design);

#endif
