#include "reports/results/decode.h"
#include "api/call.h"
#include "calc/design/select.h"
#include "input/capture/reader.h"
#include "model/panel_fields.h"
#include "reports/results/findings.h"
#include "support/strings.h"

typedef struct {
    const char *chip;
    Source source;
} Decoding;

static void keep_entry(void *spool, const Entry *entry) {
    spool_add(spool, entry);
}

static Study *study_for(Call *call, const Decoding *decoding) {
    if (!decoding->source.name)
        error_add(call->errors, ERROR_INPUT, "the capture is NULL");
    if (!call->source == !decoding->chip)
        error_add(call->errors, ERROR_INPUT, "decode needs either a chip or a panel");
    if (!(call->options.sample_rate_hz >= 0))
        error_add(call->errors, ERROR_INPUT, "--sample-rate is %g. Allowed: a rate above 0 Hz",
                  call->options.sample_rate_hz);
    if (call->errors->count)
        return NULL;
    return call->source ? call_study(call, 0) : call_chip_study(call, decoding->chip);
}

static void run_decode(Call *call) {
    static const char *const starts[] = {"address", "control", "command", NULL};
    static const char *const transfers[] = {"array", "line", NULL};
    const Decoding *decoding = call->arguments;
    int start = call_choice(call, "--starts-with", call->options.starts_with, starts, UNSET);
    int split_lines = call_choice(call, "--transfers", call->options.transfers, transfers, UNSET);
    Study *study = study_for(call, decoding);
    const Design *recommended = study && call->source ? call_design(call, study) : NULL;
    if (call->errors->count || !study)
        return;
    study->checks = NULL; /* those were the recommended design's */
    Spool *entries = spool_new(call->arena, sizeof(Entry));
    Decoder *decoder = decoder_new(study);
    Capture *capture = NEW(call->arena, Capture, 1);
    *capture = (Capture){.receive = decoder_receive, .receiver = decoder};
    decoder->capture = capture;
    decoder->recommended = recommended;
    decoder->running = call->options.running;
    decoder->list = keep_entry;
    decoder->list_context = entries;
    decoder->framing.start = start;
    decoder->framing.split_lines = split_lines;
    if (!decoding->source.bytes)
        call_protect_input(call, decoding->source.name);
    if (!capture_read(call->errors, decoding->source, call->options.sample_rate_hz, capture))
        return;
    if (capture->assumed_base)
        study_assume(study, "%s", capture->assumed_base);
    if (capture->assumed_order)
        study_assume(study, "%s", capture->assumed_order);
    Decoded decoded = decoder_finish(decoder);
    Place file = {source_label(decoding->source), 0, 0};
    int stated_bus = study->panel->bus.type;
    if (decoder->bytes == 0)
        error_at(call->errors, file,
                 "holds no bytes. Allowed: hex, a C array, i2ctransfer lines, sigrok-cli output, "
                 "or a Saleae export");
    else if (capture->bus != UNSET && (!study->chip.has_bus[capture->bus] ||
                                       (stated_bus != UNSET && stated_bus != capture->bus)))
        error_at(call->errors, file, "is a capture of %s, but the bus here is %s",
                 bus_names[capture->bus], bus_names[!capture->bus]);
    if (spool_error(entries))
        error_add(call->errors, ERROR_ENVIRONMENT,
                  "cannot keep the listing in a temporary file: %s. Check TMPDIR",
                  errno_text(call->arena, spool_error(entries)));
    Node *root = call->output->doc = result_new(study);
    call->output->csv_table = describe_decoded(root, decoder, &decoded, entries);
    describe_checks(root, study, call->options.strict, ALL_CHECKS);
    describe_assumptions(root, study);
}

lcdcalc_status lcdcalc_decode(const lcdcalc_panel *panel, const char *chip, const char *path,
                              const lcdcalc_options *options, lcdcalc_result **result,
                              lcdcalc_diagnostic *diagnostic) {
    Decoding decoding = {chip, {.name = path}};
    return call_command(run_decode, panel, &decoding, options, result, diagnostic);
}

lcdcalc_status lcdcalc_decode_text(const lcdcalc_panel *panel, const char *chip, const char *bytes,
                                   size_t length, const lcdcalc_options *options,
                                   lcdcalc_result **result, lcdcalc_diagnostic *diagnostic) {
    Decoding decoding = {chip, {bytes ? "capture" : NULL, bytes, length}};
    return call_command(run_decode, panel, &decoding, options, result, diagnostic);
}
