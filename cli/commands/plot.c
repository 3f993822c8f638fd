#include <strings.h>

#include "cli/cli.h"

static lcdcalc_status run(Invocation *invocation) {
    const char *kind = invocation->values[OPTION_KIND];
    if ((invocation->options.pattern || invocation->options.temp_c) && kind &&
        strcasecmp(kind, "map") != 0)
        return misuse(invocation, "--pattern and --temp go with --kind map only");
    invocation->options.liquid_optional = kind && strcasecmp(kind, "pixel-limit") == 0;
    lcdcalc_status status = load_panel(invocation, invocation->operand);
    return status ? status
                  : lcdcalc_plot(invocation->panel, kind, &invocation->options, &invocation->result,
                                 &invocation->diagnostic);
}

const Command command_plot = {
    .name = "plot",
    .usage = "PANEL --kind KIND [-o FILE]",
    .operand = "PANEL",
    .summary = "A plot, through gnuplot",
    .details =
        "The file's ending chooses SVG, PNG or PDF. Without -o it is drawn in the terminal.\n"
        "--pattern and --temp are for the map.",
    .example = "panel.json --kind compensation -o compensation.svg",
    .formats = "text, svg, png, pdf, gnuplot, json",
    .options = TAKES(KIND) | TAKES(PATTERN) | TAKES(TEMP),
    .text_hides_checks = true,
    .run = run,
};
