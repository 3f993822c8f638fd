/* The settings that need no liquid: cascade, rate, frame rate and inversion. */
#include "calc/design/design.h"

#define USUAL_FRAME_HZ 80.0   /* the default case of AN11491 */
#define FLICKER_FRAME_HZ 45.0 /* the lowest rate that any of the chips offers */

bool chip_addresses(const Chip *chip, const GlassInput *glass, int mux, int *chip_count) {
    if (mux < glass->commons || code_for(&chip->family->mux, mux) < 0)
        return false;
    *chip_count = divide_up(glass->segments, chip_segments(chip, mux));
    return *chip_count <= chip->family->max_chips;
}

int lowest_rate(const Chip *chip, const GlassInput *glass) {
    int chip_count = 0;
    for (int mux = 1; mux <= MAX_COMMONS; mux++)
        if (chip_addresses(chip, glass, mux, &chip_count))
            return mux;
    return UNSET;
}

static void refuse_glass(Study *study, int mux) {
    const GlassInput *glass = &study->panel->glass;
    const Chip *chip = &study->chip;
    int most_commons = MAX_COMMONS;
    while (code_for(&chip->family->mux, most_commons) < 0)
        most_commons--;
    bool too_tall = glass->commons > most_commons;
    int needed = too_tall ? glass->commons : glass->segments;
    int limit = too_tall ? most_commons : chip->family->max_chips * chip_segments(chip, mux);
    const char *lines = too_tall ? "commons" : "segments";
    Check *check =
        check_add(study, "fits_chip", CHECK_FAIL, "the glass has %d %s; the %s drives at most %d%s",
                  needed, lines, chip->name, limit,
                  !too_tall && chip->family->max_chips > 1 ? ", in its longest cascade" : "");
    check_remedy(study, check_figures(check, needed, limit, lines), "cut the glass to %d %s", limit,
                 lines);
}

static void choose_rate(Study *study, Design *design) {
    const Panel *panel = study->panel;
    const Liquid *liquid = study->liquid;
    Settings *settings = &design->settings;
    int mux = lowest_rate(&study->chip, &panel->glass);
    design->reasons.mux = format(study->arena, "the lowest rate that drives %d x %d",
                                 panel->glass.commons, panel->glass.segments);
    if (panel->drive.mux != UNSET) {
        mux = panel->drive.mux;
        design->reasons.mux = "pinned";
    } else if (liquid && liquid->is_vop &&
               chip_addresses(&study->chip, &panel->glass, liquid->duty, &settings->chip_count)) {
        mux = liquid->duty;
        design->reasons.mux = "the maker's duty";
    }
    design->fits = chip_addresses(&study->chip, &panel->glass, mux, &settings->chip_count);
    if (!design->fits) {
        refuse_glass(study, mux);
        return;
    }
    settings->drive.mux = mux;
    design->reasons.chip_count = format(study->arena, "%d segments at %d a chip",
                                        panel->glass.segments, chip_segments(&study->chip, mux));
    if (panel->chip_count != UNSET) {
        settings->chip_count = panel->chip_count;
        design->reasons.chip_count = "pinned";
    }
}

static void choose_frame_rate(Study *study, Design *design) {
    const Panel *panel = study->panel;
    const CodeTable *rates = &study->chip.family->frame_hz;
    Settings *settings = &design->settings;
    double *hz = &settings->drive.frame_hz;
    const char **reason = &design->reasons.frame_hz;
    if (settings->external_clock) {
        *hz = panel->clock.external_hz / fact(study, FACT_CLOCK_DIVIDER);
        *reason = format(study->arena, "the %g Hz external clock ÷ %g", panel->clock.external_hz,
                         fact(study, FACT_CLOCK_DIVIDER));
        return;
    }
    if (given(panel->drive.frame_hz)) {
        *hz = code_value_above(rates, panel->drive.frame_hz - 0.5);
        *reason = "pinned";
        return;
    }
    double wanted_hz = given_or(panel->liquid.frame_hz, USUAL_FRAME_HZ);
    *reason =
        given(panel->liquid.frame_hz)
            ? format(study->arena, "the chip's nearest at or above the maker's %g Hz", wanted_hz)
            : "NXP's usual rate: above flicker, with long slots";
    *hz = code_value_above(rates, 0);
    while (code_value_above(rates, *hz) > 0 && *hz < wanted_hz)
        *hz = code_value_above(rates, *hz);
    if (*hz < wanted_hz)
        *reason = format(study->arena, "the chip's highest; the maker asks for %g Hz", wanted_hz);
    while (!given(panel->liquid.frame_hz) && code_value_above(rates, *hz) > 0 &&
           frame_range(study, settings).slow_hz < FLICKER_FRAME_HZ) {
        *hz = code_value_above(rates, *hz);
        *reason = format(study->arena, "keeps the slowest oscillator at %g Hz",
                         frame_range(study, settings).slow_hz);
    }
}

static void choose_inversion(Study *study, Design *design) {
    int *lines = &design->settings.drive.inversion_lines;
    if (!study->chip.family->inversion.count) {
        *lines = whole_fact(study, FACT_FIXED_INVERSION);
        design->reasons.inversion = "fixed in this chip";
    } else if (study->panel->drive.inversion != UNSET) {
        *lines = study->panel->drive.inversion;
        design->reasons.inversion = "pinned";
    } else {
        *lines = 1;
        design->reasons.inversion = "the least flicker; \"frame\" draws less current";
    }
}

Design *design_start(Study *study) {
    const Panel *panel = study->panel;
    Design *design = NEW(study->arena, Design, 1);
    design->margin_v = design->worst_case_margin_v = design->simulated_margin_v = NAN;
    Settings *settings = &design->settings;
    *settings = (Settings){
        .bus = panel_bus(study),
        .external_clock = given(panel->clock.external_hz),
        .external_vlcd =
            !chip_has_register(&study->chip, REG_PUMP_ON) || panel->supply.vlcd == VLCD_EXTERNAL,
        .external_v = panel->supply.vlcd_v,
        .codes = flat_codes(0),
        .filter = panel->drive.temperature_filter,
        .blink = panel->drive.blink,
        .blink_banks = panel->drive.blink_banks,
    };
    if (settings->bus == BUS_I2C)
        settings->address = panel_address(study);
    choose_rate(study, design);
    if (design->fits) {
        choose_frame_rate(study, design);
        choose_inversion(study, design);
    }
    return design;
}

static void check_external_clock(Study *study) {
    double hz = study->panel->clock.external_hz;
    double min_hz = fact(study, FACT_CLOCK_MIN_HZ);
    double max_hz = fact(study, FACT_CLOCK_MAX_HZ);
    Check *check =
        check_add(study, "clock_range", pass_or(hz >= min_hz && hz <= max_hz, CHECK_FAIL),
                  "the external clock is %g Hz; the chip takes %g to %g Hz", hz, min_hz, max_hz);
    check_figures(check, hz, hz < min_hz ? min_hz : max_hz, "Hz");
    check_remedy(study, check, "use %g Hz for %g frames a second",
                 USUAL_FRAME_HZ * fact(study, FACT_CLOCK_DIVIDER), USUAL_FRAME_HZ);
    if (chip_has_fact(&study->chip, FACT_SYNC_PULLUP_HZ) && hz > fact(study, FACT_SYNC_PULLUP_HZ)) {
        check = check_add(study, "sync_pullup", CHECK_WARN,
                          "above %g Hz, SYNC needs a pull-up even on a single chip",
                          fact(study, FACT_SYNC_PULLUP_HZ));
        check_remedy(study, check, "fit 100 kΩ to 1 MΩ from SYNC to VDD");
    }
}

void design_check_timing(Study *study, const Design *design) {
    const Settings *settings = &design->settings;
    if (given(study->panel->clock.external_hz))
        check_external_clock(study);
    FrameRange range = frame_range(study, settings);
    Check *check = check_add(
        study, "frame_rate", pass_or(range.slow_hz >= FLICKER_FRAME_HZ - EPSILON, CHECK_WARN),
        "the frame rate lies between %.4g and %.4g Hz; below %g Hz it may flicker", range.slow_hz,
        range.fast_hz, FLICKER_FRAME_HZ);
    check_figures(check, range.slow_hz, FLICKER_FRAME_HZ, "Hz");
    double least_hz = FLICKER_FRAME_HZ * settings->drive.frame_hz / range.slow_hz;
    double offered_hz = code_value_above(&study->chip.family->frame_hz, least_hz - 1e-6);
    if (settings->external_clock)
        check_remedy(study, check, "raise the clock to %.0f Hz or more",
                     ceil(least_hz * fact(study, FACT_CLOCK_DIVIDER)));
    else
        check_remedy(study, check, "raise the frame rate to %g Hz or more",
                     offered_hz > 0 ? offered_hz : ceil(least_hz));
    if (waveform_is_balanced(settings->drive))
        return;
    waveform_assume(study, settings->drive);
    check = check_add(study, "inversion_dc", CHECK_WARN,
                      "if the polarity flips only every %d rows, at 1:%d it leaves DC on some rows",
                      settings->drive.inversion_lines, settings->drive.mux);
    check_remedy(study, check, "check a pixel for DC on the bench, or use 1-line inversion");
}
