#include "reports/firmware/comments.h"

#include <string.h>

#include "lcdcalc.h"

void c_comment_text(Text *out, const char *string) {
    Text line = text_new(out->arena);
    text_one_line(&line, string);
    /* A blank splits what would end the comment, open another, or make a trigraph. */
    for (const char *at = text_string(&line); *at; at++) {
        text_bytes(out, at, 1);
        if (!strncmp(at, "*/", 2) || !strncmp(at, "/*", 2) || !strncmp(at, "??", 2))
            text_put(out, " ");
    }
}

/* The full stop also keeps a final backslash from joining the next line. */
static void put_line(Text *out, const char *lead, bool for_c, const char *sentence) {
    text_put(out, lead);
    (for_c ? c_comment_text : text_one_line)(out, sentence);
    text_put(out, ".\n");
}

void put_preamble(Text *out, const Node *result, const char *lead, bool for_c) {
    Arena *arena = out->arena;
    put_line(out, lead, for_c, format(arena, "lcdcalc " LCDCALC_VERSION ": %s", result->shown));
    FOR_EACH_CHILD (check, doc_find(result, "checks")) {
        const char *status = doc_text(check, "status");
        if (!strcmp(status, "fail") || !strcmp(status, "warn"))
            put_line(out, lead, for_c,
                     format(arena, "%s %s: %s", *status == 'f' ? "FAILS" : "Warning",
                            doc_text(check, "id"), doc_text(check, "message")));
    }
    FOR_EACH_CHILD (block, result) {
        if (block->kind != NODE_LIST || !block->label || block->detail)
            continue;
        FOR_EACH_CHILD (item, block)
            put_line(out, lead, for_c,
                     format(arena, "%s %s", block->key ? "Overridden:" : "Assumed:", item->string));
    }
}
