#include "cli/cli.h"

static lcdcalc_status run(Invocation *invocation) {
    if (!invocation->values[OPTION_MUX])
        return misuse(invocation, "--mux is missing. Give the rate, such as --mux 9");
    int mux = option_integer(invocation, OPTION_MUX, "1/", 1);
    double bias = option_number(invocation, OPTION_BIAS, "1/");
    double vlcd_v = option_number(invocation, OPTION_VLCD, "V");
    return invocation->misused ? LCDCALC_BAD_INPUT
                               : lcdcalc_rms(mux, bias, vlcd_v, &invocation->options,
                                             &invocation->result, &invocation->diagnostic);
}

const Command command_rms = {
    .name = "rms",
    .usage = "--mux N [--bias 1/B] [--vlcd V]",
    .summary = "Von, Voff and discrimination for any rate and bias",
    .details = "Without --bias it compares the biases and names the best.",
    .example = "--mux 9 --bias 1/4 --vlcd 8",
    .formats = "text, json, csv",
    .options = TAKES(MUX) | TAKES(BIAS) | TAKES(VLCD),
    .run = run,
};
