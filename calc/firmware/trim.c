#include "calc/firmware/trim.h"

#define TRIM_SHARE 0.1

static bool is_safe(Study *study, const Design *design, const Levels *levels, int steps) {
    double floor_v = supply_range(study->panel, panel_vdd2_v(study->panel)).max_v;
    double reach_v = pump_option(&design->pump, design->settings.pump_multiplier).reach_v;
    int code = design->settings.codes.code + steps;
    if (code < 0 || code > levels->scale.max_code)
        return false;
    for (int i = 0; i < design->profile.count; i++) {
        const Sample *sample = &design->profile.samples[i];
        int level = levels->at[sample->td] + steps;
        double vlcd_v = vlcd_volts(levels->scale, level);
        if (vlcd_is_clamped(levels->scale, level) || vlcd_v <= floor_v || vlcd_v > reach_v ||
            fabs(vlcd_v - sample->vlcd_v) > TRIM_SHARE * sample->vlcd_v)
            return false;
    }
    return true;
}

TrimRange trim_range(Study *study, const Design *design) {
    const Levels *levels = settings_levels(study, &design->settings);
    TrimRange range = {0, 0};
    while (is_safe(study, design, levels, range.min_steps - 1))
        range.min_steps--;
    while (is_safe(study, design, levels, range.max_steps + 1))
        range.max_steps++;
    return range;
}
