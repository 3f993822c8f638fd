#include "calc/design/design.h"

#include <string.h>

/* The biases that are open to this design, and the reason if there is no choice. */
static int open_biases(Study *study, Design *design, int biases[MAX_BIASES]) {
    const CodeTable *offered = &study->chip.family->bias;
    const Liquid *liquid = study->liquid;
    double pinned = study->panel->drive.bias;
    if (design->settings.drive.mux == 1) {
        biases[0] = STATIC_BIAS;
        design->reasons.bias = "static drive has no bias";
    } else if (!offered->count) {
        biases[0] = whole_fact(study, FACT_FIXED_BIAS);
        design->reasons.bias = study->chip.facts[FACT_FIXED_BIAS].origin == ORIGIN_ASSUMED
                                   ? "ASSUMED: fixed in the chip, and it scales every voltage"
                                   : "fixed in this chip";
    } else if (given(pinned)) {
        biases[0] = (int)pinned;
        design->reasons.bias = "pinned";
    } else if (liquid->is_vop && liquid->duty > 1 && code_for(offered, liquid->bias) >= 0) {
        biases[0] = (int)liquid->bias;
        design->reasons.bias = "the maker's bias";
    } else {
        int count = 0;
        for (int bias = 2; count < MAX_BIASES && code_for(offered, bias) >= 0; bias++)
            biases[count++] = bias;
        return count;
    }
    return 1;
}

static bool passes(BiasOption option) {
    return option.within_bounds && option.margin_v >= -EPSILON;
}

/* Discrimination decides where margins say little: a Vop window is a fixed share of VLCD, and when
 * no bias passes, the remedies should be for the one that suits the liquid. */
static bool is_better(const Liquid *liquid, BiasOption option, BiasOption best) {
    if (passes(option) != passes(best))
        return passes(option);
    if ((liquid->is_vop || !passes(option)) &&
        fabs(option.discrimination - best.discrimination) > EPSILON)
        return option.discrimination > best.discrimination;
    if (liquid->is_vop && passes(option))
        return false;
    return option.margin_v > best.margin_v + EPSILON;
}

static void explain_biases(Study *study, Design *design) {
    bool is_vop = study->liquid->is_vop;
    Text others = text_new(study->arena);
    for (int i = design->bias_count - 1; i >= 0; i--) {
        BiasOption *option = &design->biases[i];
        if (option->bias == design->settings.drive.bias) {
            option->reason = "chosen";
            continue;
        }
        if (!option->within_bounds)
            option->reason = "beyond the pump";
        else if (option->margin_v < -EPSILON)
            option->reason = format(study->arena, "misses by %.2f V", -option->margin_v);
        else if (is_vop)
            option->reason = format(study->arena, "gives %.3f", option->discrimination);
        else
            option->reason = format(study->arena, "leaves %.2f V", option->margin_v);
        text_item(&others, "1/%d %s", option->bias, option->reason);
    }
    if (others.length)
        design->reasons.bias =
            format(study->arena, "the %s; %s",
                   is_vop || design->margin_v < -EPSILON ? "best discrimination" : "largest margin",
                   text_string(&others));
}

static void choose_bias_and_vlcd(Study *study, Design *design) {
    int biases[MAX_BIASES];
    int count = open_biases(study, design, biases);
    BiasOption options[MAX_BIASES] = {{0}};
    const Design start = *design;
    int best = 0;
    for (int i = 0; i < count; i++) {
        Design trial = start;
        trial.settings.drive.bias = biases[i];
        bool within_bounds = design_plan_vlcd(study, &trial);
        options[i] =
            (BiasOption){biases[i], discrimination(rms_ratios(trial.settings.drive.mux, biases[i])),
                         trial.margin_v, within_bounds, NULL};
        if (i == 0 || is_better(study->liquid, options[i], options[best])) {
            best = i;
            *design = trial;
        }
    }
    memcpy(design->biases, options, sizeof options);
    design->bias_count = count;
    explain_biases(study, design);
}

static void check_everything(Study *study, Design *design) {
    design_check_window(study, design);
    design_check_supply(study, design);
    design_check_liquid(study, design);
    design_check_timing(study, design);
    design->layout = layout_assess(study, &design->settings, profile_span(design->profile).hi_v);
}

Design *design_new(Study *study) {
    Design *design = design_start(study);
    if (!design->fits)
        return design;
    Settings *settings = &design->settings;
    settings->compensation = settings->external_vlcd ? COMPENSATION_OFF : COMPENSATION_CHIP;
    if (study->panel->drive.compensation != UNSET)
        settings->compensation = (Compensation)study->panel->drive.compensation;
    choose_bias_and_vlcd(study, design);
    design_trim_vlcd(study, design);

    check_everything(study, design);
    return design;
}

Design *design_judge(Study *study, const Settings *settings) {
    Design *design = NEW(study->arena, Design, 1);
    *design = (Design){.fits = true, .settings = *settings, .simulated_margin_v = NAN};
    design->profile = profile_new(study, settings->drive, settings->external_vlcd);
    design->pump = pump_new(study, settings);
    design_trace_vlcd(study, design);
    check_everything(study, design);
    return design;
}
