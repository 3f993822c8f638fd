#include "calc/network/simulate.h"

#include "calc/network/solver.h"
#include "support/parallel.h"

enum { MOST_THREADS = 3, PIXELS_WORTH_A_THREAD = 300 };

static const Extreme no_pixel = {NAN, UNSET, UNSET};

typedef struct {
    Simulation *simulation;
    Solver *solvers[MOST_THREADS];
} Batch;

static void run_pattern(void *context, int index, int worker) {
    Batch *batch = context;
    PatternRun *run = &batch->simulation->runs[index];
    const Pattern *pattern = &run->pattern;
    run->converged = solver_run(batch->solvers[worker], pattern, run->rms_ratio);
    run->weakest_on = run->strongest_off = no_pixel;
    for (int i = 0; i < pattern->commons * pattern->segments; i++) {
        double ratio = run->rms_ratio[i];
        Extreme *extreme = pattern->on[i] ? &run->weakest_on : &run->strongest_off;
        /* Among equals the first is named, whatever the last bits of the arithmetic say. */
        if (!given(extreme->ratio) ||
            (pattern->on[i] ? extreme->ratio - ratio : ratio - extreme->ratio) > 1e-12)
            *extreme = (Extreme){ratio, i / pattern->segments, i % pattern->segments};
    }
}

Edges window_factors(Drive drive, Extreme weakest_on, Extreme strongest_off) {
    RmsRatios ideal = rms_ratios(drive.mux, drive.bias);
    Edges factors = {-INFINITY, ideal.off > 0 ? INFINITY : 1};
    if (given(weakest_on.ratio))
        factors.lower = ideal.on / greater(weakest_on.ratio, 1e-6);
    if (given(strongest_off.ratio) && ideal.off > 0)
        factors.upper = ideal.off / greater(strongest_off.ratio, 1e-6);
    return factors;
}

/* The least room to the lower and to the upper edge, with VLCD moved by `steps` of its code. */
static Edges room_v(const Design *design, Edges factors, const Levels *levels, int steps) {
    Edges room = {INFINITY, INFINITY};
    for (int i = 0; i < design->profile.count; i++) {
        const Sample *sample = &design->profile.samples[i];
        double vlcd_v =
            levels ? vlcd_volts(levels->scale, levels->at[sample->td] + steps) : sample->vlcd_v;
        room = (Edges){lesser(room.lower, vlcd_v - sample->window.lo_v * factors.lower),
                       lesser(room.upper, sample->window.hi_v * factors.upper - vlcd_v)};
    }
    return room;
}

static void sum_up(const Design *design, Simulation *simulation, bool has_own) {
    simulation->weakest_on = simulation->strongest_off = no_pixel;
    simulation->margin_v = INFINITY;
    simulation->shown = simulation->runs;
    for (PatternRun *run = simulation->runs; run < simulation->runs + simulation->run_count;
         run++) {
        Edges room = room_v(
            design, window_factors(design->settings.drive, run->weakest_on, run->strongest_off),
            NULL, 0);
        run->margin_v = lesser(room.lower, room.upper);
        if (has_own || run->margin_v < simulation->margin_v - EPSILON)
            simulation->shown = run;
        simulation->margin_v = lesser(simulation->margin_v, run->margin_v);
        if (!given(simulation->weakest_on.ratio) ||
            run->weakest_on.ratio < simulation->weakest_on.ratio)
            simulation->weakest_on = run->weakest_on;
        if (!given(simulation->strongest_off.ratio) ||
            run->strongest_off.ratio > simulation->strongest_off.ratio)
            simulation->strongest_off = run->strongest_off;
    }
}

Simulation *simulation_new(Study *study, const Design *design, Network network, const Pattern *own,
                           bool with_named) {
    int pixels = network.commons * network.segments;
    Simulation *simulation = NEW(study->arena, Simulation, 1);
    simulation->network = network;
    for (int i = 0; i < NAMED_PATTERNS && with_named; i++)
        simulation->runs[simulation->run_count++].pattern =
            pattern_named(study->arena, i, network.commons, network.segments);
    if (own)
        simulation->runs[simulation->run_count++].pattern = *own;
    for (int i = 0; i < simulation->run_count; i++)
        simulation->runs[i].rms_ratio = NEW(study->arena, double, pixels);
    waveform_assume(study, design->settings.drive);

    int threads = with_named && pixels >= PIXELS_WORTH_A_THREAD ? parallel_cores(MOST_THREADS) : 1;
    Arena *scratch = arena_child(study->arena);
    Batch batch = {.simulation = simulation};
    for (int i = 0; i < threads; i++)
        batch.solvers[i] = solver_new(scratch, &network, design->settings.drive);
    parallel_run(run_pattern, &batch, simulation->run_count, threads);
    arena_reset(scratch);
    sum_up(design, simulation, own != NULL);
    return simulation;
}

double simulation_crosstalk(const Simulation *simulation) {
    double most = 0;
    for (int i = 0; i < simulation->network.commons * simulation->network.segments; i++) {
        double lowest[2] = {INFINITY, INFINITY};
        double highest[2] = {0, 0};
        for (const PatternRun *run = simulation->runs;
             run < simulation->runs + simulation->run_count; run++) {
            bool on = run->pattern.on[i];
            lowest[on] = lesser(lowest[on], run->rms_ratio[i]);
            highest[on] = greater(highest[on], run->rms_ratio[i]);
            most = greater(most, highest[on] - lowest[on]);
        }
    }
    return most;
}

Recentred simulation_recentre(Study *study, const Design *design, const Simulation *simulation) {
    const Settings *settings = &design->settings;
    Edges factors =
        window_factors(settings->drive, simulation->weakest_on, simulation->strongest_off);
    Edges room = room_v(design, factors, NULL, 0);
    /* With one edge only there is no centre: win back what the network took. */
    double shift_v = isfinite(room.lower + room.upper) ? (room.upper - room.lower) / 2
                     : isfinite(room.lower)            ? design->margin_v - room.lower
                                                       : 0;
    if (settings->external_vlcd)
        return (Recentred){UNSET, shift_v, lesser(room.lower + shift_v, room.upper - shift_v)};
    const Levels *levels = settings_levels(study, settings);
    int code =
        vlcd_nearest_code(levels->scale, vlcd_volts(levels->scale, settings->codes.code) + shift_v);
    int steps = code - settings->codes.code;
    room = room_v(design, factors, levels, steps);
    return (Recentred){code, steps * levels->scale.step_v, lesser(room.lower, room.upper)};
}

/* A move must not trade this check for one on the ideal window, VDD2 or the pump. */
static bool others_allow(Study *study, const Design *design, double shift_v) {
    Edges ideal = room_v(design, (Edges){1, 1}, NULL, 0);
    Window span = profile_span(design->profile);
    span = (Window){span.lo_v + shift_v, span.hi_v + shift_v};
    if (lesser(ideal.lower + shift_v, ideal.upper - shift_v) < 0 ||
        span.hi_v > fact(study, FACT_VLCD_MAX_V))
        return false;
    if (design->settings.external_vlcd)
        return span.lo_v >= external_floor_v(study);
    bool free_to_choose = design->reasons.vlcd && study->panel->drive.pump_multiplier == UNSET;
    int multiplier =
        free_to_choose ? pump_choose(&design->pump, span.hi_v) : design->settings.pump_multiplier;
    return span.lo_v > supply_range(study->panel, panel_vdd2_v(study->panel)).max_v &&
           span.hi_v <= pump_option(&design->pump, multiplier).reach_v;
}

static void remedy_margin(Study *study, Check *check, const Design *design,
                          const Simulation *simulation, double margin_v) {
    Recentred recentred = simulation_recentre(study, design, simulation);
    bool moving_works = recentred.margin_v >= 0 && others_allow(study, design, recentred.shift_v);
    if (moving_works && recentred.code != UNSET)
        design_offer_trim(study, check, design, recentred.code - design->settings.codes.code);
    else if (moving_works)
        check_remedy(study, check, "move VLCD by %+.3f V", recentred.shift_v);
    /* While edges settle, the loss grows in proportion to RC. */
    double share = design->margin_v / (design->margin_v - margin_v);
    if (design->margin_v > 0)
        check_remedy(study, check,
                     "cut the pixel, or the lines' resistance, to about %.0f %% of what it is",
                     floor(95 * share));
    else
        check_remedy(study, check, "mend voltage_window first, which misses by %.3f V",
                     -design->margin_v);
}

void simulation_check(Study *study, const Design *design, const Simulation *simulation,
                      double margin_v) {
    bool passes = margin_v >= -EPSILON;
    if (passes && !simulation->network.complete) {
        check_add(study, "simulated_margin", CHECK_SKIPPED, "add COM and SEG to ito.tracks");
        return;
    }
    Check *check =
        isfinite(margin_v)
            ? check_add(study, "simulated_margin", pass_or(passes, CHECK_FAIL),
                        "through the panel's RC network the margin is %.3f V, with the pattern %s",
                        margin_v, simulation->shown->pattern.name)
            : check_add(study, "simulated_margin", CHECK_PASS, "static off pixels have no limit");
    check_figures(check, margin_v, 0, "V");
    if (!passes)
        remedy_margin(study, check, design, simulation, margin_v);
    for (int i = 0; i < simulation->run_count; i++) {
        if (!simulation->runs[i].converged) {
            check = check_add(study, "simulation_accuracy", CHECK_WARN,
                              "the network is too slow for the solver to meet its error estimate");
            check_remedy(study, check, "check the resistances: the slowest line takes %.3g s",
                         network_slowest_s(&simulation->network));
            return;
        }
    }
}

void design_check_simulated(Study *study, Design *design) {
    const Layout *layout = &design->layout;
    if (!given(layout->pixel_pf) || !layout->com.complete || !layout->seg.complete) {
        check_add(study, "simulated_margin", CHECK_SKIPPED, "add %s",
                  given(layout->pixel_pf) ? "COM and SEG to ito.tracks" : "glass.pixel_area_mm2");
        return;
    }
    const Simulation *simulation =
        simulation_new(study, design, network_new(study, layout->pixel_pf), NULL, true);
    design->simulated_margin_v = simulation->margin_v;
    simulation_check(study, design, simulation, simulation->margin_v);
}

static bool pixel_passes(Study *study, const Design *design, double pixel_pf) {
    return simulation_new(study, design, network_new(study, pixel_pf), NULL, true)->margin_v >= 0;
}

double simulated_max_pixel_pf(Study *study, const Design *design) {
    double rule_pf = design->layout.max_pixel_pf;
    if (!isfinite(rule_pf) || design->margin_v <= 0)
        return NAN;
    /* Bisection, as only the passing side may be reported. Ten halvings leave under 0.1 %. */
    double good_pf = 0;
    double bad_pf = INFINITY;
    double pixel_pf = rule_pf;
    for (int i = 0; i < 16 && (good_pf == 0 || isinf(bad_pf)); i++) {
        *(pixel_passes(study, design, pixel_pf) ? &good_pf : &bad_pf) = pixel_pf;
        pixel_pf = good_pf > 0 ? pixel_pf * 2 : pixel_pf / 2;
    }
    for (int i = 0; i < 10 && good_pf > 0 && isfinite(bad_pf); i++) {
        pixel_pf = (good_pf + bad_pf) / 2;
        *(pixel_passes(study, design, pixel_pf) ? &good_pf : &bad_pf) = pixel_pf;
    }
    return good_pf;
}
