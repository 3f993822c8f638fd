#include <unistd.h>

#include "cli/cli.h"

enum { LONG_RUN_SAMPLES = 500000 };

static void show_progress(void *context, double share) {
    int *shown_pct = context;
    int pct = (int)(100 * share);
    if (share >= 1)
        (void)fprintf(stderr, "\r%20s\r", "");
    else if (pct != *shown_pct)
        (void)fprintf(stderr, "\rdrawing units: %d %%", pct);
    *shown_pct = pct;
}

static lcdcalc_status run(Invocation *invocation) {
    int shown_pct = -1;
    if (isatty(STDERR_FILENO) && invocation->options.samples >= LONG_RUN_SAMPLES) {
        invocation->options.progress = show_progress;
        invocation->options.progress_context = &shown_pct;
    }
    return run_on_panel(invocation, lcdcalc_yield);
}

const Command command_yield = {
    .name = "yield",
    .usage = "PANEL",
    .operand = "PANEL",
    .summary = "The share of production units that stay inside the window",
    .details =
        "It draws units from the tolerances of VLCD, the sensor, the oscillator, VDD, the ITO\n"
        "and the liquid. The panel's tolerances object sets them.",
    .example = "panel.json --samples 20000 --seed 1",
    .formats = "text, json, csv",
    .options = TAKES(SAMPLES) | TAKES(SEED) | TAKES(THREADS),
    .run = run,
};
