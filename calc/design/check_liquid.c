/* How far the liquid data carries, and what the drive makes of it. */
#include "calc/design/design.h"

#define NOISY_CURVE_PCT 5.0
#define SUSPECT_RISE 1.05

static void check_coverage(Study *study) {
    const Liquid *liquid = study->liquid;
    double first_c = liquid->temp_c[0];
    double last_c = liquid->temp_c[liquid->count - 1];
    bool covered = liquid->min_c >= first_c && liquid->max_c <= last_c;
    if (covered) {
        check_add(study, "liquid_range", CHECK_PASS, "the liquid data covers %g to %g °C",
                  liquid->min_c, liquid->max_c);
        return;
    }
    Check *check = NULL;
    if (liquid->count > 1)
        check = check_add(
            study, "liquid_range", CHECK_WARN,
            "the liquid data spans %g to %g °C; beyond that its end slope is extrapolated", first_c,
            last_c);
    else if (!given(study->panel->liquid.tempco_mv_per_c))
        check = check_add(study, "liquid_range", CHECK_WARN,
                          "the liquid is known at %g °C only, and is taken as constant", first_c);
    else
        check = check_add(study, "liquid_range", CHECK_PASS,
                          "the liquid follows its coefficient from %g °C", first_c);
    check_remedy(study, check, "ask the maker for data at %g °C",
                 liquid->min_c < first_c ? liquid->min_c : liquid->max_c);
    if (liquid->count == 1)
        check_remedy(study, check, "give liquid.tempco_mv_per_c");
}

/* AN11491 section 6: a liquid's voltages fall as it warms. A clear rise is usually a lost sign. */
static void check_trend(Study *study) {
    const Liquid *liquid = study->liquid;
    for (int i = 1; i < liquid->count; i++) {
        if (lesser(liquid->off_v[i] / liquid->off_v[i - 1],
                   liquid->on_v[i] / liquid->on_v[i - 1]) <= SUSPECT_RISE)
            continue;
        Check *check = check_add(study, "liquid_trend", CHECK_WARN,
                                 "the liquid's voltages rise from %g to %g °C; they usually fall",
                                 liquid->temp_c[i - 1], liquid->temp_c[i]);
        check_remedy(study, check, "check the figures at %g °C, and its sign", liquid->temp_c[i]);
        return;
    }
}

static void check_vop_drive(Study *study, Drive drive) {
    const Liquid *liquid = study->liquid;
    Arena *arena = study->arena;
    if (study->panel->liquid.duty == UNSET)
        study_assume(study, "the maker's Vop is stated at %s, from the commons (liquid.duty)",
                     rate_name(arena, liquid->duty));
    if (!panel_gives(study->panel, "liquid.window_pct"))
        study_assume(study, "the glass looks right within ±%g %% of Vop (liquid.window_pct)",
                     liquid->window_pct);
    if (drive.mux == liquid->duty && (drive.mux == 1 || drive.bias == liquid->bias)) {
        check_add(study, "maker_drive", CHECK_PASS, "the drive is the maker's duty and bias");
        return;
    }
    double scale = vop_scale(liquid, drive);
    double fall_pct = 100 * (1 - scale * rms_ratios(drive.mux, drive.bias).on /
                                     rms_ratios(liquid->duty, liquid->bias).on);
    const char *cost = liquid->duty == 1 || drive.mux == 1
                           ? "Von equal; Voff is not known to be safe"
                           : format(arena, "Voff equal, and Von %s by %.1f %%",
                                    fall_pct >= 0 ? "falls" : "rises", fabs(fall_pct));
    Check *check = check_add(
        study, "maker_drive", CHECK_WARN,
        "the maker states %s at %s bias; this runs %s at %s. Vop × %.3f keeps %s",
        rate_name(arena, liquid->duty), bias_name(arena, liquid->duty, liquid->bias),
        rate_name(arena, drive.mux), bias_name(arena, drive.mux, drive.bias), scale, cost);
    check_figures(check, fall_pct, 0, "%");
    check_remedy(study, check,
                 "judge the contrast on a sample, or ask for the glass at %s and %s bias",
                 rate_name(arena, drive.mux), bias_name(arena, drive.mux, drive.bias));
}

/* A Vop table's min and max are the spread between units, which each unit's trim must reach. */
static void check_vop_trim(Study *study, const Design *design) {
    const Rows *rows = &study->panel->liquid.vop;
    double scale = vop_scale(study->liquid, design->settings.drive);
    Window needed = {INFINITY, 0};
    for (int i = 0; i < rows->count; i++) {
        const VopRow *row = (const VopRow *)rows->items + i;
        bool in_range = row->temp_c >= study->liquid->min_c && row->temp_c <= study->liquid->max_c;
        if (in_range && (given(row->min_v) || given(row->max_v)))
            needed =
                (Window){lesser(needed.lo_v, scale * given_or(row->min_v, vop_target_v(row))),
                         greater(needed.hi_v, scale * given_or(row->max_v, vop_target_v(row)))};
    }
    if (needed.hi_v == 0)
        return;
    Window reach = {external_floor_v(study), fact(study, FACT_VLCD_MAX_V)};
    if (!design->settings.external_vlcd)
        reach =
            (Window){greater(fact(study, FACT_VLCD_OFFSET_V),
                             supply_range(study->panel, panel_vdd2_v(study->panel)).max_v),
                     lesser(reach.hi_v,
                            pump_option(&design->pump, design->settings.pump_multiplier).reach_v)};
    Check *check =
        check_add(study, "vop_trim",
                  pass_or(needed.lo_v >= reach.lo_v && needed.hi_v <= reach.hi_v, CHECK_WARN),
                  "units need %.2f to %.2f V; %s can be trimmed from %.2f to %.2f V", needed.lo_v,
                  needed.hi_v, design->settings.external_vlcd ? "the supply" : "the register",
                  reach.lo_v, reach.hi_v);
    check_remedy(study, check, "order the glass with Vop between %.2f and %.2f V",
                 reach.lo_v / scale, reach.hi_v / scale);
}

static void find_contrast(Study *study, Design *design) {
    const Liquid *liquid = study->liquid;
    RmsRatios ratios = rms_ratios(design->settings.drive.mux, design->settings.drive.bias);
    design->contrasts = NEW(study->arena, Contrast, liquid->count);
    const CurveFit *noisiest = liquid->fits;
    for (const CurveFit *fit = liquid->fits; fit < liquid->fits + liquid->count; fit++) {
        noisiest = fit->residual_pct > noisiest->residual_pct ? fit : noisiest;
        double temp_c = fit->curve->temp_c;
        if (temp_c < liquid->min_c || temp_c > liquid->max_c)
            continue;
        double vlcd_v = profile_nearest(design->profile, temp_c)->vlcd_v;
        double on = curve_transmission(fit, ratios.on * vlcd_v);
        double off = curve_transmission(fit, ratios.off * vlcd_v);
        design->contrasts[design->contrast_count++] = (Contrast){
            temp_c, on, off, lesser(on, off) > 0 ? greater(on, off) / lesser(on, off) : INFINITY};
    }
    Check *check = check_add(
        study, "curve_fit", pass_or(noisiest->residual_pct <= NOISY_CURVE_PCT, CHECK_WARN),
        "the measured points lie within %.2f %% RMS of the fit, worst at %g °C",
        noisiest->residual_pct, noisiest->curve->temp_c);
    check_figures(check, noisiest->residual_pct, NOISY_CURVE_PCT, "%");
    check_remedy(study, check, "measure again, with less than %g %% of noise", NOISY_CURVE_PCT);
}

void design_check_liquid(Study *study, Design *design) {
    check_coverage(study);
    check_trend(study);
    if (study->liquid->is_vop) {
        check_vop_drive(study, design->settings.drive);
        check_vop_trim(study, design);
    }
    if (study->liquid->fits)
        find_contrast(study, design);
}
