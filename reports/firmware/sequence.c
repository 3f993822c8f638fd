#include "reports/firmware/sequence.h"

#include "model/panel_fields.h"
#include "reports/firmware/comments.h"

enum { HEX_COMMENT_COLUMN = 12, SCRIPT_COMMENT_COLUMN = 44 };

Node *describe_sequence(Node *root, const Settings *settings, const Sequence *sequence) {
    static const Column columns[] = {{NULL, "Bytes", .decimals = AS_TEXT},
                                     {NULL, "Meaning", .decimals = AS_TEXT}};
    Arena *arena = root->arena;
    doc_string(root, "bus", bus_names[settings->bus]);
    doc_number(root, "address", given_if(settings->bus == BUS_I2C, settings->address));
    Node *steps = doc_add(root, NODE_LIST, "steps", NULL);
    Node *table = TABLE(root, NULL, "", columns);
    for (const Step *step = sequence->steps; step < sequence->steps + sequence->count; step++) {
        Node *item = doc_group(steps, NULL, NULL);
        if (step->kind == STEP_WAIT) {
            doc_number(item, "delay_ms", step->wait_ms);
        } else {
            Node *bytes = doc_add(item, NODE_LIST, "bytes", NULL);
            for (int i = 0; i < step->length; i++)
                doc_number(bytes, NULL, step->bytes[i]);
        }
        doc_string(item, "comment", step->comment);
        Node *row = doc_row(table);
        cell_string(row, step->kind == STEP_WAIT
                             ? format(arena, "wait %d ms", step->wait_ms)
                             : format(arena, "%02X %02X %02X%s", step->bytes[0], step->bytes[1],
                                      step->bytes[2], step->length > 3 ? " …" : ""));
        cell_string(row, step->comment);
    }
    return table;
}

static void put_commented(Text *out, const Text *line, int column, const char *comment) {
    text_put(out, text_string(line));
    text_repeat(out, ' ', max_int(column - (int)line->length, 2));
    text_add(out, "# %s\n", comment);
}

static void write_hex(Text *out, const Firmware *firmware) {
    put_preamble(out, firmware->result, "# ", false);
    const Sequence *sequence = firmware->chosen;
    Text line = text_new(out->arena);
    for (const Step *step = sequence->steps; step < sequence->steps + sequence->count; step++) {
        text_clear(&line);
        if (step->kind == STEP_WAIT)
            text_add(&line, "delay %d", step->wait_ms);
        for (int i = 0; i < step->length; i++)
            text_add(&line, "%s%02X", i ? " " : "", step->bytes[i]);
        put_commented(out, &line, HEX_COMMENT_COLUMN, step->comment);
    }
}

static void write_script(Text *out, const Firmware *firmware) {
    text_put(out, "#!/bin/sh\n");
    put_preamble(out, firmware->result, "# ", false);
    text_put(out, "# The one argument is the number of the I2C bus; without it, 1.\nset "
                  "-e\nbus=\"${1:-1}\"\n");
    const Sequence *sequence = firmware->chosen;
    Text line = text_new(out->arena);
    for (const Step *step = sequence->steps; step < sequence->steps + sequence->count; step++) {
        text_clear(&line);
        if (step->kind == STEP_WAIT)
            text_add(&line, "sleep %.3f", step->wait_ms / 1000.0);
        else
            text_add(&line, "i2ctransfer -y \"$bus\" w%d@0x%02X", step->length - 1,
                     step->bytes[0] / 2);
        for (int i = 1; i < step->length; i++)
            text_add(&line, " 0x%02X", step->bytes[i]);
        put_commented(out, &line, SCRIPT_COMMENT_COLUMN, step->comment);
    }
}

bool write_firmware(Text *out, Errors *errors, const void *context, lcdcalc_format format) {
    const Firmware *firmware = context;
    if (format == LCDCALC_FORMAT_I2CTRANSFER && firmware->settings->bus != BUS_I2C)
        return error_add(
            errors, ERROR_INPUT,
            "the format i2ctransfer is for I²C, but bus.type is \"spi\". Allowed: hex, json, c");
    if (format == LCDCALC_FORMAT_I2CTRANSFER)
        write_script(out, firmware);
    else if (format == LCDCALC_FORMAT_C)
        write_c_header(out, firmware);
    else
        write_hex(out, firmware);
    return true;
}
