/* Sets VLCD over temperature for one drive: by the chip's slopes, by a table, or from outside. */
#include "calc/design/design.h"
#include "calc/voltage/fit.h"

/* Room for the tolerances above Vth_on, where that and not 3 x Vth_off sets a static VLCD. */
#define STATIC_RESERVE_V 0.2

/* The middle of the window. Static drive has no upper edge, so it aims by the datasheets' rule. */
static double aim_v(const Study *study, Drive drive, double temp_c) {
    Window window = liquid_window(study->liquid, drive, temp_c);
    if (isfinite(window.hi_v))
        return (window.lo_v + window.hi_v) / 2;
    return greater(window.lo_v + STATIC_RESERVE_V,
                   3 * liquid_thresholds(study->liquid, drive, temp_c).off_v);
}

double external_floor_v(Study *study) {
    double vdd2_v = chip_has_fact(&study->chip, FACT_VDD2_MIN_V) ? panel_vdd2_v(study->panel) : 0;
    return greater(fact(study, FACT_VLCD_MIN_V), vdd2_v);
}

/* In whole millivolts, and rounded up where only a lower edge exists. */
static double suppliable_v(Study *study, Drive drive, double volts) {
    double millivolts =
        drive.mux == 1 && !study->liquid->is_vop ? floor(volts * 1000) + 1 : round(volts * 1000);
    return clamp(millivolts / 1000, external_floor_v(study), fact(study, FACT_VLCD_MAX_V));
}

double regulator_v(Study *study, Drive drive, double temp_c) {
    return suppliable_v(study, drive, aim_v(study, drive, temp_c));
}

static void plan_external(Study *study, Design *design) {
    Settings *settings = &design->settings;
    Window common = profile_common_window(design->profile);
    double highest_aim_v = 0;
    for (int i = 0; i < design->profile.count; i++)
        highest_aim_v = greater(highest_aim_v,
                                aim_v(study, settings->drive, design->profile.samples[i].temp_c));
    bool tracks = settings->compensation == COMPENSATION_FIRMWARE;
    design->reasons.compensation =
        tracks ? "a regulator follows the table" : "an external VLCD stays as it is supplied";
    if (tracks) {
        settings->external_v = regulator_v(study, settings->drive,
                                           profile_nearest(design->profile, REFERENCE_C)->temp_c);
        design->reasons.vlcd = "at 20 °C, from the regulator's table";
    } else if (given(settings->external_v)) {
        design->reasons.vlcd = "as supplied";
    } else {
        double best_v = isfinite(common.hi_v) ? (common.lo_v + common.hi_v) / 2 : highest_aim_v;
        settings->external_v = suppliable_v(study, settings->drive, best_v);
        design->reasons.vlcd = "the best fixed voltage to supply";
    }
}

static FitTarget *fit_targets(Study *study, const Design *design, bool bounded) {
    const Panel *panel = study->panel;
    VlcdScale scale = vlcd_scale(study);
    double floor_v = bounded ? supply_range(panel, panel_vdd2_v(panel)).max_v : -INFINITY;
    double ceiling_v = bounded ? -INFINITY : INFINITY;
    double easy_v = bounded ? 0 : INFINITY; /* the reach with the reserve kept */
    for (int i = 0; i < design->pump.option_count; i++) {
        PumpOption option = design->pump.options[i];
        if (panel->drive.pump_multiplier == UNSET ||
            panel->drive.pump_multiplier == option.multiplier) {
            ceiling_v = greater(ceiling_v, option.reach_v);
            easy_v = greater(easy_v, option.reach_v / (1 + PUMP_RESERVE));
        }
    }
    FitTarget *targets = NEW(study->arena, FitTarget, design->profile.count);
    for (int i = 0; i < design->profile.count; i++) {
        const Sample *sample = &design->profile.samples[i];
        targets[i] = (FitTarget){sample->window, floor_v, ceiling_v};
        if (isfinite(sample->window.hi_v))
            continue;
        /* Static: as near the aim as can be, from above, unless the chip cannot get there. */
        double most_v = lesser(easy_v, scale.max_v) - 3 * scale.step_v;
        double wanted_v = lesser(aim_v(study, design->settings.drive, sample->temp_c),
                                 greater(most_v, sample->window.lo_v));
        targets[i].window = (Window){wanted_v, wanted_v};
        if (bounded && panel->drive.vlcd_code == UNSET &&
            wanted_v + scale.step_v < lesser(ceiling_v, scale.max_v))
            targets[i].floor_v = greater(floor_v, wanted_v);
    }
    return targets;
}

/* Outside the panel's range the table holds its end values. */
static bool plan_table(Study *study, Design *design, const FitTarget *targets) {
    VlcdScale scale = vlcd_scale(study);
    Sensor sensor = sensor_of(study);
    int *codes = NEW(study->arena, int, SENSOR_CODES);
    for (int td = 0; td <= sensor.last_td; td++) {
        codes[td] = fit_one_code(
            scale,
            targets[clamp_int(td - design->profile.samples[0].td, 0, design->profile.count - 1)]);
        if (codes[td] == UNSET)
            return false;
    }
    design->settings.firmware_codes = codes;
    design->settings.codes = flat_codes(codes[sensor_nearest_td(sensor, REFERENCE_C)]);
    return true;
}

static bool plan_internal(Study *study, Design *design, bool bounded) {
    Settings *settings = &design->settings;
    const FitTarget *targets = fit_targets(study, design, bounded);
    if (settings->compensation == COMPENSATION_FIRMWARE)
        return plan_table(study, design, targets);
    bool flat = settings->compensation == COMPENSATION_OFF;
    /* Without compensation the slopes are no assumption of the result. */
    Study aside = *study;
    VtModel model = vt_model(flat ? &aside : study);
    FitProblem problem = {&model,  design->profile.samples[0].td, design->profile.count,
                          targets, study->panel->drive.vlcd_code, flat};
    return fit_compensation(study->arena, &problem, &settings->codes);
}

void design_trace_vlcd(Study *study, Design *design) {
    const Settings *settings = &design->settings;
    const Levels *levels = settings->external_vlcd ? NULL : settings_levels(study, settings);
    for (int i = 0; i < design->profile.count; i++) {
        Sample *sample = &design->profile.samples[i];
        if (levels)
            sample->vlcd_v = vlcd_volts(levels->scale, levels->at[sample->td]);
        else if (settings->compensation == COMPENSATION_FIRMWARE)
            sample->vlcd_v = regulator_v(study, settings->drive, sample->temp_c);
        else
            sample->vlcd_v = settings->external_v;
    }
    const Sample *tightest = profile_tightest(design->profile);
    design->margin_v = window_margin_v(tightest->window, tightest->vlcd_v);
}

static void explain_internal(Study *study, Design *design) {
    static const char *const compensation_reasons[] = {
        [COMPENSATION_CHIP] = "the exact best of all slopes and breakpoints",
        [COMPENSATION_OFF] = "pinned",
        [COMPENSATION_FIRMWARE] = "pinned: the host writes the code for each sensor reading"};
    Settings *settings = &design->settings;
    design->reasons.compensation = compensation_reasons[settings->compensation];
    if (settings->compensation == COMPENSATION_CHIP && codes_are_flat(&settings->codes)) {
        settings->compensation = COMPENSATION_OFF;
        design->reasons.compensation = "no slope does better than a fixed VLCD";
    }
    design->reasons.vlcd =
        isfinite(design->profile.samples[0].window.hi_v)
            ? "at 20 °C; the largest margin over the range"
            : "at 20 °C; just above Vth_on and 3 × Vth_off, as far as the chip goes";
    if (study->panel->drive.vlcd_code != UNSET)
        design->reasons.vlcd = "at 20 °C; pinned";
}

static void choose_multiplier(Study *study, Design *design) {
    double highest_v = profile_span(design->profile).hi_v;
    int pinned = study->panel->drive.pump_multiplier;
    int multiplier = design->settings.pump_multiplier =
        pinned != UNSET ? pinned : pump_choose(&design->pump, highest_v);
    bool has_reserve = pump_headroom_v(&design->pump, pump_option(&design->pump, multiplier),
                                       highest_v) >= PUMP_RESERVE * highest_v;
    design->reasons.pump_multiplier =
        pinned != UNSET
            ? "pinned"
            : format(study->arena, "%s at %.2f V%s",
                     has_reserve ? "the lowest with 5 % in hand" : "the most headroom", highest_v,
                     design->pump.worst_pattern ? "" : ", before the panel's load");
}

bool design_plan_vlcd(Study *study, Design *design) {
    Settings *settings = &design->settings;
    design->profile = profile_new(study, settings->drive, settings->external_vlcd);
    design->pump = pump_new(study, settings);
    if (settings->external_vlcd) {
        plan_external(study, design);
        design_trace_vlcd(study, design);
        return true;
    }
    bool bounded = plan_internal(study, design, true);
    if (!bounded)
        plan_internal(study, design, false);
    explain_internal(study, design);
    design_trace_vlcd(study, design);
    choose_multiplier(study, design);
    return bounded;
}

void design_trim_vlcd(Study *study, Design *design) {
    Settings *settings = &design->settings;
    int steps = study->panel->drive.vlcd_trim_steps;
    if (steps == 0 || settings->external_vlcd)
        return;
    int *codes = NEW(study->arena, int, SENSOR_CODES);
    int lowest = settings->codes.code;
    int highest = lowest;
    for (int td = 0; settings->firmware_codes && td <= sensor_of(study).last_td; td++) {
        lowest = min_int(lowest, settings->firmware_codes[td]);
        highest = max_int(highest, settings->firmware_codes[td]);
        codes[td] = settings->firmware_codes[td] + steps;
    }
    int allowed = clamp_int(steps, -lowest, vlcd_scale(study).max_code - highest);
    if (allowed != steps) {
        Check *check = check_add(study, "vlcd_trim", CHECK_FAIL,
                                 "a trim of %d steps leaves the VLCD register's range", steps);
        check_remedy(study, check, "trim by no more than %d", allowed);
        return;
    }
    settings->codes.code += steps;
    settings->firmware_codes = settings->firmware_codes ? codes : NULL;
    design->reasons.vlcd =
        format(study->arena, "%s, then trimmed by %+d", design->reasons.vlcd, steps);
    design_trace_vlcd(study, design);
    choose_multiplier(study, design);
}

/* Pinning the code would not do, as the fit would then lean the slopes against the move. */
void design_offer_trim(Study *study, Check *check, const Design *design, int steps) {
    bool decoded = !design->reasons.vlcd;
    if (decoded)
        check_remedy(study, check, "set the VLCD code to %d", design->settings.codes.code + steps);
    else
        check_remedy(study, check, "set drive.vlcd_trim_steps to %d, for code %d",
                     study->panel->drive.vlcd_trim_steps + steps,
                     design->settings.codes.code + steps);
}
