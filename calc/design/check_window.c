/* Whether VLCD stays inside the window, and if not, why and what would help. */
#include "calc/design/design.h"

static void find_holding_range(Design *design) {
    design->holds_min_c = design->holds_max_c = NAN;
    const Sample *start = NULL;
    for (int i = 0; i < design->profile.count; i++) {
        const Sample *sample = &design->profile.samples[i];
        if (window_margin_v(sample->window, sample->vlcd_v) < -EPSILON) {
            start = NULL;
            continue;
        }
        start = start ? start : sample;
        if (!(sample->temp_c - start->temp_c <= design->holds_max_c - design->holds_min_c)) {
            design->holds_min_c = start->temp_c;
            design->holds_max_c = sample->temp_c;
        }
    }
}

/* The liquid is at one temperature while the sensor may read another. */
static double worst_case_margin_v(Study *study, const Design *design) {
    const Settings *settings = &design->settings;
    const Levels *levels = settings->external_vlcd ? NULL : settings_levels(study, settings);
    double external_share = given_or(study->panel->supply.vlcd_tolerance_pct, 0) / 100;
    double tolerance_v = levels ? fact(study, FACT_VLCD_TOLERANCE_V) : 0;
    int counts = 0;
    if (levels && settings->compensation != COMPENSATION_OFF)
        counts = (int)ceil(fact(study, FACT_SENSOR_TOLERANCE_C) / levels->sensor.step_c - EPSILON);
    if (levels)
        tolerance_v += levels->scale.step_v;
    double worst_v = INFINITY;
    for (int i = 0; i < design->profile.count; i++) {
        const Sample *sample = &design->profile.samples[i];
        if (!levels)
            worst_v = lesser(worst_v, window_margin_v(sample->window, sample->vlcd_v) -
                                          external_share * sample->vlcd_v);
        for (int error = -counts; levels && error <= counts; error++) {
            int level = levels->at[clamp_int(sample->td + error, 0, levels->sensor.last_td)];
            worst_v =
                lesser(worst_v, window_margin_v(sample->window, vlcd_volts(levels->scale, level)) -
                                    tolerance_v);
        }
    }
    return worst_v;
}

/* What the windows ask at their extremes. */
typedef struct {
    double highest_lo_v;
    double lowest_hi_v;
    double worst_ratio; /* lo over hi: above 1, no VLCD is inside */
    double least_half_v;
    double above_v; /* the least margins to the lower and the upper edge */
    double below_v;
} Needs;

static Needs needs_of(Profile profile) {
    Needs needs = {0, INFINITY, 0, INFINITY, INFINITY, INFINITY};
    for (const Sample *sample = profile.samples; sample < profile.samples + profile.count;
         sample++) {
        Window window = sample->window;
        needs = (Needs){greater(needs.highest_lo_v, window.lo_v),
                        lesser(needs.lowest_hi_v, window.hi_v),
                        greater(needs.worst_ratio, window.lo_v / window.hi_v),
                        lesser(needs.least_half_v, (window.hi_v - window.lo_v) / 2),
                        lesser(needs.above_v, sample->vlcd_v - window.lo_v),
                        lesser(needs.below_v, window.hi_v - sample->vlcd_v)};
    }
    return needs;
}

static void remedy_closed_window(Study *study, Check *check, const Design *design, Needs needs) {
    Drive drive = design->settings.drive;
    double offered = discrimination(rms_ratios(drive.mux, drive.bias));
    double needed = offered * needs.worst_ratio;
    for (int bias = 2; code_for(&study->chip.family->bias, bias) >= 0; bias++)
        if (discrimination(rms_ratios(drive.mux, bias)) > needed)
            check_remedy(study, check, "use 1/%d bias", bias);
    check_remedy(study, check,
                 "use a steeper liquid: Vth_on ÷ Vth_off must be below %.3f, and is up to %.3f",
                 floor(offered * 1000) / 1000, needed);
    for (int mux = drive.mux - 1; mux >= 1; mux--) {
        int bias = best_whole_bias(mux);
        bias = code_for(&study->chip.family->bias, bias) >= 0 || mux == 1 ? bias : drive.bias;
        if (code_for(&study->chip.family->mux, mux) >= 0 &&
            discrimination(rms_ratios(mux, bias)) > needed) {
            check_remedy(study, check, "draw the glass for %s%s", rate_name(study->arena, mux),
                         mux > 1 ? format(study->arena, " at 1/%d bias", bias) : "");
            return;
        }
    }
}

static void remedy_range(Study *study, Check *check, const Design *design, Needs needs) {
    bool external = design->settings.external_vlcd;
    double min_v = fact(study, external ? FACT_VLCD_MIN_V : FACT_VLCD_OFFSET_V);
    double max_v = fact(study, FACT_VLCD_MAX_V);
    double vdd2_v = panel_vdd2_v(study->panel);
    double floor_v = external ? external_floor_v(study) : supply_range(study->panel, vdd2_v).max_v;
    if (needs.lowest_hi_v < min_v)
        check_remedy(
            study, check,
            "use a liquid with voltages %.0f %% higher, as this chip's VLCD starts at %g V",
            ceil(100 * (min_v / needs.lowest_hi_v - 1)), min_v);
    else if (needs.highest_lo_v > max_v)
        check_remedy(study, check,
                     "use a liquid with voltages %.0f %% lower, as this chip's VLCD ends at %g V",
                     ceil(100 * (1 - max_v / needs.highest_lo_v)), max_v);
    else if (needs.lowest_hi_v < floor_v + (external ? 0 : fact(study, FACT_VLCD_STEP_V)))
        check_remedy(study, check, "lower VDD2 to %g V, as VLCD must stay above it",
                     safely_below(vdd2_v * lesser(needs.lowest_hi_v - 0.1, floor_v) / floor_v));
}

static void remedy_setting(Study *study, Check *check, const Design *design, Needs needs) {
    const Settings *settings = &design->settings;
    if (needs.above_v + needs.below_v >= 0) {
        double shift_v =
            isfinite(needs.below_v) ? (needs.below_v - needs.above_v) / 2 : 0.1 - needs.above_v;
        double step_v = settings->external_vlcd ? 1 : fact(study, FACT_VLCD_STEP_V);
        if (settings->external_vlcd)
            check_remedy(study, check, "supply %.2f V", settings->external_v + shift_v);
        else if (study->panel->drive.vlcd_trim_steps)
            design_offer_trim(study, check, design, (int)lround(shift_v / step_v));
        else if (fabs(shift_v) >= step_v / 2 && !settings->firmware_codes)
            check_remedy(
                study, check, "set the VLCD code to %d",
                vlcd_nearest_code(vlcd_scale(study),
                                  vlcd_volts(vlcd_scale(study), settings->codes.code) + shift_v));
    } else if (settings->compensation != COMPENSATION_FIRMWARE && needs.least_half_v > 0.015) {
        Window span = profile_span(design->profile);
        bool chip_could = !settings->external_vlcd && span.lo_v == span.hi_v;
        check_remedy(study, check,
                     "let VLCD follow the temperature (drive.compensation \"%s\"), for up to %.2f "
                     "V of margin",
                     chip_could ? "chip" : "firmware", needs.least_half_v);
    }
}

static void remedy_window(Study *study, Check *check, const Design *design) {
    Needs needs = needs_of(design->profile);
    const Settings *settings = &design->settings;
    double reach_v = settings->external_vlcd
                         ? INFINITY
                         : pump_option(&design->pump, settings->pump_multiplier).reach_v;
    if (needs.worst_ratio > 1)
        remedy_closed_window(study, check, design, needs);
    else
        remedy_range(study, check, design, needs);
    if (!check->remedy && needs.highest_lo_v > reach_v - 0.03)
        check_remedy(study, check, "give the pump the reach for %.2f V, as under pump_headroom",
                     needs.highest_lo_v);
    if (!check->remedy)
        remedy_setting(study, check, design, needs);
    if (ceil(design->holds_min_c) < floor(design->holds_max_c))
        check_remedy(study, check, "limit the range to %g to %g °C",
                     ceil(design->holds_min_c) + 0.0, floor(design->holds_max_c));
    if (!check->remedy)
        check_remedy(study, check, "widen the liquid's window by %.0f mV on each side",
                     ceil(-1000 * design->margin_v));
}

static void check_margin(Study *study, const Design *design) {
    const Sample *at = profile_tightest(design->profile);
    const char *window =
        isfinite(at->window.hi_v)
            ? format(study->arena, "%.2f to %.2f V", at->window.lo_v, at->window.hi_v)
            : format(study->arena, "%.2f V or more", at->window.lo_v);
    Check *check = NULL;
    if (design->margin_v >= -EPSILON)
        check = check_add(study, "voltage_window", CHECK_PASS,
                          "VLCD stays %.3f V inside the window, tightest at %.0f °C",
                          design->margin_v, at->temp_c);
    else if (at->window.lo_v > at->window.hi_v)
        check = check_add(
            study, "voltage_window", CHECK_FAIL,
            "at %.0f °C no VLCD works: on pixels need %.2f V, and off pixels turn on above %.2f V",
            at->temp_c, at->window.lo_v, at->window.hi_v);
    else
        check = check_add(study, "voltage_window", CHECK_FAIL,
                          "at %.0f °C VLCD is %.2f V but must be %s, so %s", at->temp_c, at->vlcd_v,
                          window,
                          at->vlcd_v < at->window.lo_v      ? "on pixels are faint"
                          : design->settings.drive.mux == 1 ? "the glass is overdriven"
                                                            : "off pixels are on (ghosting)");
    check_figures(check, design->margin_v, 0, "V");
    if (check->status == CHECK_FAIL)
        remedy_window(study, check, design);
}

static void check_worst_case(Study *study, const Design *design) {
    bool external = design->settings.external_vlcd;
    double worst_v = design->worst_case_margin_v;
    if (design->margin_v < -EPSILON)
        return;
    if (external && !given(study->panel->supply.vlcd_tolerance_pct)) {
        check_add(study, "worst_case_window", CHECK_SKIPPED, "add supply.vlcd_tolerance_pct");
        return;
    }
    Check *check = check_add(
        study, "worst_case_window", pass_or(worst_v >= -EPSILON, CHECK_WARN),
        "with %s the margin is %.3f V",
        external ? "the regulator's tolerance" : "the VLCD and sensor tolerances", worst_v);
    check_figures(check, worst_v, 0, "V");
    check_remedy(
        study, check,
        "trim each unit's VLCD at the factory, or widen the window by %.0f mV on each side",
        ceil(-1000 * worst_v));
}

void design_check_window(Study *study, Design *design) {
    const Settings *settings = &design->settings;
    find_holding_range(design);
    design->worst_case_margin_v = worst_case_margin_v(study, design);
    check_margin(study, design);
    check_worst_case(study, design);
    if (!settings->external_vlcd)
        design_check_codes(study, settings, &design->profile);
    if (settings->compensation == COMPENSATION_FIRMWARE &&
        !chip_has_register(&study->chip, REG_SENSOR_ON)) {
        Check *check =
            check_add(study, "host_sensor", CHECK_WARN,
                      "the %s has no temperature sensor, and the margin counts no sensor error",
                      study->chip.name);
        check_remedy(study, check, "fit 1 sensor near the glass, for the host to read");
    }
}
