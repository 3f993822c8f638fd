#include "cli/cli.h"

static lcdcalc_status run(Invocation *invocation) {
    return lcdcalc_schema(&invocation->options, &invocation->result, &invocation->diagnostic);
}

const Command command_schema = {
    .name = "schema",
    .usage = "[-o FILE]",
    .summary = "The panel file's JSON Schema, for editors",
    .details =
        "Name the file in a panel's \"$schema\" field to get completion. As text it lists the\n"
        "fields.",
    .example = "-o panel.schema.json",
    .formats = "json, text, csv",
    .run = run,
};
