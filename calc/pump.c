#include "calc/pump.h"

#include "calc/layout/glass.h"
#include "calc/patterns.h"

double pattern_load_ua_per_v(Drive drive, const Pattern *pattern, double pixel_pf) {
    int slots = waveform_slots(drive);
    double swings = 0;
    for (int i = 0; i < slots; i++) {
        Slot from = waveform_slot(drive, (i + slots - 1) % slots);
        Slot to = waveform_slot(drive, i);
        /* A segment line makes one of four steps, by whether it was on and will be. */
        int lines[4] = {0};
        for (int column = 0; column < pattern->segments; column++)
            lines[2 * pattern_on(pattern, from.row, column) +
                  pattern_on(pattern, to.row, column)]++;
        double seg_steps[4];
        double seg_total = 0;
        for (int kind = 0; kind < 4; kind++) {
            seg_steps[kind] = seg_level(drive, to, kind % 2) - seg_level(drive, from, kind / 2);
            seg_total += lines[kind] * seg_steps[kind];
        }
        double com_total = 0;
        for (int row = 0; row < pattern->commons; row++) {
            double step = com_level(drive, to, row) - com_level(drive, from, row);
            com_total += step;
            swings += greater(pattern->segments * step - seg_total, 0);
        }
        for (int kind = 0; kind < 4; kind++)
            swings += lines[kind] * greater(pattern->commons * seg_steps[kind] - com_total, 0);
    }
    return swings * pixel_pf * 1e-6 / (slots * waveform_slot_s(drive));
}

static double track_excess_ohm(Study *study, const char *net) {
    if (!chip_has_fact(&study->chip, FACT_PUMP_TRACK_OHM))
        return 0;
    double excess_ohm = given_or(net_ohm(study, net), 0) - fact(study, FACT_PUMP_TRACK_OHM);
    if (excess_ohm > 0)
        study_assume(
            study, "supply tracks over %g Ω add to the pump's resistance by a first-order estimate",
            fact(study, FACT_PUMP_TRACK_OHM));
    return greater(excess_ohm, 0);
}

static PumpOption with_reach(const Pump *pump, int multiplier, double ohm) {
    double open_v = multiplier * pump->vdd2_min_v - ohm * pump->chip_ua * 1e-6;
    return (PumpOption){multiplier, ohm, open_v / (1 + ohm * pump->panel_ua_per_v * 1e-6)};
}

Pump pump_new(Study *study, const Settings *settings) {
    const Panel *panel = study->panel;
    Pump pump = {.chip_ua = settings->chip_count * fact(study, FACT_CHIP_CURRENT_UA),
                 .vdd2_min_v = supply_range(panel, panel_vdd2_v(panel)).min_v};
    double pixel_pf = glass_pixel_pf(study);
    for (int i = 0; i < NAMED_PATTERNS && given(pixel_pf); i++) {
        Pattern pattern =
            pattern_named(study->arena, i, panel->glass.commons, panel->glass.segments);
        double load = pattern_load_ua_per_v(settings->drive, &pattern, pixel_pf);
        if (load > pump.panel_ua_per_v * (1 + EPSILON)) {
            pump.panel_ua_per_v = load;
            pump.worst_pattern = pattern.name;
        }
        waveform_assume(study, settings->drive);
    }
    for (int m = LEAST_MULTIPLIER;
         !settings->external_vlcd && code_for(&study->chip.family->multiplier, m) >= 0; m++) {
        double ohm = fact(study, (FactId)(FACT_PUMP_2X_OHM + m - LEAST_MULTIPLIER)) +
                     m * m * track_excess_ohm(study, "VDD2") +
                     (m - 1) * (m - 1) * track_excess_ohm(study, "VSS2") +
                     track_excess_ohm(study, "VLCDOUT");
        pump.options[pump.option_count++] = with_reach(&pump, m, ohm / settings->chip_count);
    }
    return pump;
}

PumpOption pump_option(const Pump *pump, int multiplier) {
    return multiplier >= LEAST_MULTIPLIER ? pump->options[multiplier - LEAST_MULTIPLIER]
                                          : with_reach(pump, 1, 0);
}

double pump_load_ua(const Pump *pump, double vlcd_v) {
    return pump->chip_ua + pump->panel_ua_per_v * vlcd_v;
}

double pump_headroom_v(const Pump *pump, PumpOption option, double vlcd_v) {
    return option.multiplier * pump->vdd2_min_v - option.ohm * pump_load_ua(pump, vlcd_v) * 1e-6 -
           vlcd_v;
}

int pump_choose(const Pump *pump, double vlcd_v) {
    PumpOption best = pump->options[0];
    for (int i = 0; i < pump->option_count; i++) {
        double headroom_v = pump_headroom_v(pump, pump->options[i], vlcd_v);
        if (headroom_v >= PUMP_RESERVE * vlcd_v)
            return pump->options[i].multiplier;
        if (headroom_v > pump_headroom_v(pump, best, vlcd_v))
            best = pump->options[i];
    }
    return best.multiplier;
}

double pump_wait_ms(Study *study, FactId wait) {
    double capacitor_nf = study->panel->supply.vlcd_capacitor_nf;
    if (!given(capacitor_nf))
        capacitor_nf = fact(study, FACT_CAPACITOR_NF);
    /* No datasheet speaks of less than 100 nF, so the wait does not shrink below that figure. */
    return fact(study, wait) * greater(capacitor_nf / 100, 1);
}
