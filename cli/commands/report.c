#include "cli/cli.h"

static lcdcalc_status run(Invocation *invocation) {
    return run_on_panel(invocation, lcdcalc_report);
}

const Command command_report = {
    .name = "report",
    .usage = "PANEL -o DIR",
    .operand = "PANEL",
    .summary = "A design report as one HTML page, with its files beside it",
    .details =
        "A design that fails gets a report too; its C header then refuses to compile, unless\n"
        "you give --force.",
    .example = "panel.json -o report",
    .formats = "text, json",
    .options = TAKES(SAMPLES) | TAKES(SEED) | TAKES(MAX_TRANSFER) | TAKES(PREFIX) | TAKES(FORCE),
    .writes_folder = true,
    .run = run,
};
