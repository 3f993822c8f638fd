/* The tolerances that production units are drawn from, and where each comes from. */
#include "calc/network/yield.h"

#define ASSUMED_LIQUID_PCT 2.0

static Spread spread(const char *name, const char *unit, double tolerance, const char *source) {
    return (Spread){name, unit, tolerance, tolerance, source, NAN, NAN};
}

static Spread stated_or_fact(Study *study, const char *name, const char *unit, double stated,
                             FactId id) {
    if (given(stated))
        return spread(name, unit, stated, "the panel file");
    const Fact *known = &study->chip.facts[id];
    return spread(name, unit, fact(study, id),
                  known->origin == ORIGIN_ASSUMED ? "assumed" : known->source);
}

static Spread vlcd_spread(Study *study, const Settings *settings) {
    const Panel *panel = study->panel;
    if (!settings->external_vlcd || given(panel->tolerances.vlcd_v))
        return stated_or_fact(study, "vlcd", "V", panel->tolerances.vlcd_v, FACT_VLCD_TOLERANCE_V);
    if (given(panel->supply.vlcd_tolerance_pct))
        return spread("vlcd", "V", settings->external_v * panel->supply.vlcd_tolerance_pct / 100,
                      "the panel file");
    study_assume(study, "the external VLCD is exact (supply.vlcd_tolerance_pct)");
    return spread("vlcd", "V", 0, "assumed");
}

static Spread liquid_spread(Study *study) {
    const Panel *panel = study->panel;
    if (given(panel->tolerances.liquid_pct))
        return spread("liquid", "%", panel->tolerances.liquid_pct, "the panel file");
    double widest_pct = 0;
    for (int i = 0; i < panel->liquid.vop.count; i++) {
        const VopRow *row = (const VopRow *)panel->liquid.vop.items + i;
        double target_v = vop_target_v(row);
        widest_pct =
            fmax(widest_pct, 100 * fmax(row->max_v - target_v, target_v - row->min_v) / target_v);
    }
    if (widest_pct > 0)
        return spread("liquid", "%", widest_pct, "min_v and max_v of liquid.vop");
    study_assume(study,
                 "the liquid's voltages spread by ±%g %% between units (tolerances.liquid_pct)",
                 ASSUMED_LIQUID_PCT);
    return spread("liquid", "%", ASSUMED_LIQUID_PCT, "assumed");
}

void yield_spreads(Study *study, const Design *design, Spread spreads[SPREADS]) {
    const Panel *panel = study->panel;
    const Settings *settings = &design->settings;
    spreads[SPREAD_VLCD] = vlcd_spread(study, settings);
    spreads[SPREAD_SENSOR] = spread("sensor", "°C", 0, "no compensation by the chip's sensor");
    if (!settings->external_vlcd && settings->compensation != COMPENSATION_OFF)
        spreads[SPREAD_SENSOR] = stated_or_fact(study, "sensor", "°C", panel->tolerances.sensor_c,
                                                FACT_SENSOR_TOLERANCE_C);
    spreads[SPREAD_OSCILLATOR] = spread("oscillator", "%", 0, "an external clock");
    if (!settings->external_clock || given(panel->tolerances.oscillator_pct)) {
        spreads[SPREAD_OSCILLATOR] = stated_or_fact(
            study, "oscillator", "%", panel->tolerances.oscillator_pct, FACT_FRAME_FAST_PCT);
        if (!given(panel->tolerances.oscillator_pct))
            spreads[SPREAD_OSCILLATOR].below = fact(study, FACT_FRAME_SLOW_PCT);
    }
    spreads[SPREAD_VDD] =
        spread("vdd", "%", panel->supply.vdd_tolerance_pct, "supply.vdd_tolerance_pct");
    spreads[SPREAD_ITO] = given(panel->tolerances.ito_pct)
                              ? spread("ito", "%", panel->tolerances.ito_pct, "the panel file")
                              : spread("ito", "%", 100 * (glass_worst_case_factor(panel) - 1),
                                       "ito.worst_case_factor");
    spreads[SPREAD_LIQUID] = liquid_spread(study);
}
