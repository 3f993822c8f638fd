/* The chip's ratings, VLCD against VDD2, and the pump's headroom. */
#include "calc/design/design.h"

static void check_temperature(Study *study) {
    const Liquid *liquid = study->liquid;
    double min_c = fact(study, FACT_TEMP_MIN_C);
    double max_c = fact(study, FACT_TEMP_MAX_C);
    bool too_cold = liquid->min_c < min_c;
    Check *check = check_add(study, "temperature_range",
                             pass_or(!too_cold && liquid->max_c <= max_c, CHECK_FAIL),
                             "the panel runs from %g to %g °C; the %s is rated from %g to %g °C",
                             liquid->min_c, liquid->max_c, study->chip.name, min_c, max_c);
    check_figures(check, too_cold ? liquid->min_c : liquid->max_c, too_cold ? min_c : max_c, "°C");
    check_remedy(study, check, "set temperature.%s to %g", too_cold ? "min_c" : "max_c",
                 too_cold ? min_c : max_c);
}

static void check_rail(Study *study, const char *id, const char *rail, double nominal_v,
                       FactId lowest) {
    SupplyRange range = supply_range(study->panel, nominal_v);
    double min_v = fact(study, lowest);
    double max_v = fact(study, FACT_VDD_MAX_V);
    bool too_low = range.min_v < min_v - EPSILON;
    Check *check =
        check_add(study, id, pass_or(!too_low && range.max_v <= max_v + EPSILON, CHECK_FAIL),
                  "%s spans %.3g to %.3g V; the chip takes %g to %g V", rail, range.min_v,
                  range.max_v, min_v, max_v);
    check_figures(check, too_low ? range.min_v : range.max_v, too_low ? min_v : max_v, "V");
    check_remedy(study, check, "%s %s to %g V", too_low ? "raise" : "lower", rail,
                 too_low ? safely_above(min_v * nominal_v / range.min_v)
                         : safely_below(max_v * nominal_v / range.max_v));
}

static void check_rails(Study *study) {
    double vdd1_v = panel_vdd1_v(study->panel);
    double vdd2_v = panel_vdd2_v(study->panel);
    bool has_vdd2 = chip_has_fact(&study->chip, FACT_VDD2_MIN_V);
    check_rail(study, "vdd1_range", has_vdd2 ? "VDD1" : "VDD", vdd1_v, FACT_VDD1_MIN_V);
    if (has_vdd2)
        check_rail(study, "vdd2_range", "VDD2", vdd2_v, FACT_VDD2_MIN_V);
    if (study->chip.family->vdd2_at_least_vdd1 && vdd2_v < vdd1_v) {
        Check *check = check_add(study, "vdd_order", CHECK_FAIL,
                                 "VDD2 (%g V) must not be below VDD1 (%g V)", vdd2_v, vdd1_v);
        check_remedy(study, check_figures(check, vdd2_v, vdd1_v, "V"), "lower VDD1 to %g V",
                     vdd2_v);
    }
}

static void check_external_range(Study *study, Window span) {
    double min_v = fact(study, FACT_VLCD_MIN_V);
    double max_v = fact(study, FACT_VLCD_MAX_V);
    bool too_low = span.lo_v < min_v - EPSILON;
    double volts = too_low ? span.lo_v : span.hi_v;
    Check *check = check_add(
        study, "vlcd_range", pass_or(!too_low && span.hi_v <= max_v + EPSILON, CHECK_FAIL),
        "VLCD is %.2f V; the %s takes %g to %g V", volts, study->chip.name, min_v, max_v);
    check_figures(check, volts, too_low ? min_v : max_v, "V");
    check_remedy(study, check, "supply %s %g V", too_low ? "at least" : "at most",
                 too_low ? min_v : max_v);
    if (!chip_has_fact(&study->chip, FACT_OUTPUT_MAX_V) ||
        span.hi_v <= fact(study, FACT_OUTPUT_MAX_V))
        return;
    double rating_v = fact(study, FACT_OUTPUT_MAX_V);
    check = check_add(study, "output_rating", CHECK_WARN,
                      "VLCD is %.2f V, but the outputs' absolute maximum is %g V (%s)", span.hi_v,
                      rating_v, study->chip.facts[FACT_OUTPUT_MAX_V].source);
    check_remedy(study, check_figures(check, span.hi_v, rating_v, "V"), "supply at most %g V",
                 rating_v);
}

/* An external VLCD may be the VDD2 rail itself, and then the two cannot drift apart. */
static void check_above_vdd2(Study *study, const Design *design, Window span) {
    double nominal_v = panel_vdd2_v(study->panel);
    double highest_v = supply_range(study->panel, nominal_v).max_v;
    bool external = design->settings.external_vlcd;
    CheckStatus status = pass_or(span.lo_v > highest_v + EPSILON, CHECK_FAIL);
    if (external)
        status = span.lo_v >= highest_v - EPSILON   ? CHECK_PASS
                 : span.lo_v >= nominal_v - EPSILON ? CHECK_WARN
                                                    : CHECK_FAIL;
    Check *check =
        check_add(study, "vlcd_above_vdd2", status,
                  "VLCD falls to %.2f V, and must stay above VDD2, which can reach %.2f V",
                  span.lo_v, highest_v);
    check_figures(check, span.lo_v, highest_v, "V");
    if (status == CHECK_WARN)
        check_remedy(study, check, "feed VLCD and VDD2 from the same rail");
    check_remedy(study, check, "lower VDD2 to %g V",
                 safely_below((span.lo_v - 0.001) * nominal_v / highest_v));
}

static void remedy_pump(Study *study, Check *check, const Design *design, double needed_v) {
    const Pump *pump = &design->pump;
    double nominal_v = panel_vdd2_v(study->panel);
    SupplyRange range = supply_range(study->panel, nominal_v);
    int used = design->settings.pump_multiplier;
    bool pinned = study->panel->drive.pump_multiplier != UNSET;
    double least_v = INFINITY;
    for (int i = 0; i < pump->option_count; i++) {
        PumpOption option = pump->options[i];
        double short_v = PUMP_RESERVE * needed_v - pump_headroom_v(pump, option, needed_v);
        if (short_v <= 0 && option.multiplier != used && !check->remedy)
            check_remedy(study, check, "use the ×%d pump", option.multiplier);
        if (!pinned || option.multiplier == used)
            least_v = lesser(least_v,
                             (range.min_v + short_v / option.multiplier) * nominal_v / range.min_v);
    }
    if (least_v > nominal_v && least_v * range.max_v / nominal_v <= fact(study, FACT_VDD_MAX_V))
        check_remedy(study, check, "raise VDD2 to %g V", safely_above(least_v));
    Window common = profile_common_window(design->profile);

    if (common.hi_v - common.lo_v >= 0.01)
        check_remedy(study, check, "supply %.2f V from outside (supply.vlcd \"external\")",
                     isfinite(common.hi_v) ? (common.lo_v + common.hi_v) / 2 : needed_v + 0.01);
    else
        check_remedy(study, check,
                     "supply up to %.2f V from a regulator that follows the temperature "
                     "(supply.vlcd \"external\", drive.compensation \"firmware\")",
                     needed_v);
}

/* The fit keeps VLCD within the pump's reach, so a weak pump shows as a window out of reach. */
static void check_pump(Study *study, const Design *design, Window span) {
    const Pump *pump = &design->pump;
    PumpOption option = pump_option(pump, design->settings.pump_multiplier);
    double edge_v = 0;
    double centre_v = 0;
    for (int i = 0; i < design->profile.count; i++) {
        Window window = design->profile.samples[i].window;
        edge_v = greater(edge_v, window.lo_v);
        centre_v = greater(centre_v,
                           isfinite(window.hi_v) ? (window.lo_v + window.hi_v) / 2 : window.lo_v);
    }
    double max_v = fact(study, FACT_VLCD_MAX_V);
    bool held_back = design->margin_v < -EPSILON &&
                     lesser(edge_v, max_v) > option.reach_v - fact(study, FACT_VLCD_STEP_V);
    double vlcd_v = held_back ? greater(span.hi_v, lesser(centre_v, max_v)) : span.hi_v;
    double headroom_v = pump_headroom_v(pump, option, vlcd_v);
    CheckStatus status = headroom_v < -EPSILON
                             ? CHECK_FAIL
                             : pass_or(headroom_v >= PUMP_RESERVE * vlcd_v, CHECK_WARN);
    if (status == CHECK_PASS && !pump->worst_pattern) {
        check_add(study, "pump_headroom", CHECK_SKIPPED, "add glass.pixel_area_mm2");
        return;
    }
    Check *check = check_add(study, "pump_headroom", status,
                             "the ×%d pump %s %.2f V %s at %.2f V and %.0f µA%s", option.multiplier,
                             status == CHECK_FAIL   ? "falls"
                             : status == CHECK_WARN ? "has only"
                                                    : "has",
                             fabs(headroom_v), status == CHECK_FAIL ? "short" : "in hand", vlcd_v,
                             pump_load_ua(pump, vlcd_v),
                             pump->worst_pattern ? "" : ", before the panel's load");
    check_figures(check, headroom_v, PUMP_RESERVE * vlcd_v, "V");
    remedy_pump(study, check, design, greater(vlcd_v, lesser(centre_v, max_v)));
}

static void check_capacitor(Study *study) {
    double capacitor_nf = study->panel->supply.vlcd_capacitor_nf;
    if (!given(capacitor_nf))
        return;
    double least_nf = fact(study, FACT_CAPACITOR_NF);
    Check *check =
        check_add(study, "vlcd_capacitor", pass_or(capacitor_nf >= least_nf, CHECK_WARN),
                  "VLCD has %g nF; the datasheet recommends %g nF or more", capacitor_nf, least_nf);
    check_remedy(study, check_figures(check, capacitor_nf, least_nf, "nF"), "fit at least %g nF",
                 least_nf);
}

void design_check_supply(Study *study, const Design *design) {
    Window span = profile_span(design->profile);
    if (design->settings.external_vlcd)
        check_external_range(study, span);
    else
        check_pump(study, design, span);
    if (chip_has_fact(&study->chip, FACT_VDD2_MIN_V))
        check_above_vdd2(study, design, span);
    if (chip_has_fact(&study->chip, FACT_CAPACITOR_NF))
        check_capacitor(study);
    check_rails(study);
    check_temperature(study);
}
