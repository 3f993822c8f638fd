#include "reports/results/design.h"

#include <string.h>

#include "reports/results/findings.h"

static void describe_candidate(Node *table, const Candidate *candidate, int rank) {
    const Design *design = candidate->design && candidate->design->fits ? candidate->design : NULL;
    Node *row = doc_row(table);
    cell_number(row, given_if(candidate->works && candidate->study, rank));
    cell_string(row, candidate->name);
    cell_boolean(row, candidate->works);
    cell_string(row, candidate->study ? "design" : "catalogue");
    cell_number(row, design ? (double)design->settings.chip_count : NAN);
    cell_number(row, design ? (double)design->settings.drive.mux : NAN);
    cell_string(row, !design ? NULL : design->settings.external_vlcd ? "external" : "internal");
    cell_number(row, design ? profile_nearest(design->profile, REFERENCE_C)->vlcd_v : NAN);
    cell_number(row, design ? design->margin_v : NAN);
    cell_string(row, candidate->reason);
}

static const char *summary_of(Arena *arena, const Candidate *candidate) {
    if (!candidate->works)
        return format(arena, "no: %s", candidate->reason);
    const Settings *settings = &candidate->design->settings;
    return format(arena, "%d chip%s, %s, %s %.2f V, margin %.3f V; %s", settings->chip_count,
                  settings->chip_count > 1 ? "s" : "", rate_name(arena, settings->drive.mux),
                  settings->external_vlcd ? "external" : "pump at",
                  profile_nearest(candidate->design->profile, REFERENCE_C)->vlcd_v,
                  candidate->design->margin_v, candidate->reason);
}

/* Parts with the same verdict share a line. */
static void add_screened(Node *list, const Selection *selection, int index) {
    const Candidate *candidate = &selection->candidates[index];
    Text names = text_new(list->arena);
    for (int i = selection->modelled_count; i < selection->count; i++) {
        if (strcmp(selection->candidates[i].reason, candidate->reason) != 0)
            continue;
        if (i < index)
            return;
        text_item(&names, "%s", selection->candidates[i].name);
    }
    doc_string(list, NULL,
               format(list->arena, "%s%s: %s", candidate->works ? "" : "no, ", candidate->reason,
                      text_string(&names)));
}

static void list_assumptions(Study *study, const Candidate *candidate) {
    Text keys = text_new(study->arena);
    for (FactId id = 0; id < FACT_COUNT; id++)
        if (candidate->study->fact_used[id] &&
            candidate->study->chip.facts[id].origin == ORIGIN_ASSUMED)
            text_item(&keys, "%s", fact_info[id].key);
    if (keys.length)
        study_assume(study, "%s: %s", candidate->study->chip.family->datasheet, text_string(&keys));
    for (int i = 0; i < candidate->study->assumed_count; i++)
        study_assume(study, "%s", candidate->study->assumed[i]);
}

const Node *describe_selection(Node *root, Study *study, const Selection *selection, bool strict) {
    static const Column columns[] = {{"rank", .decimals = 0},
                                     {"chip", .decimals = AS_TEXT},
                                     {"ok", .decimals = AS_TEXT},
                                     {"basis", .decimals = AS_TEXT},
                                     {"chip_count", .decimals = 0},
                                     {"mux", .decimals = 0},
                                     {"vlcd_source", .decimals = AS_TEXT},
                                     {"vlcd_v", .decimals = 2},
                                     {"margin_v", .decimals = 3},
                                     {"reason", .decimals = AS_TEXT}};
    Arena *arena = study->arena;
    const Candidate *best = selection->candidates;
    Node *table = TABLE(root, "chips", NULL, columns);
    Node *modelled = doc_group(root, NULL, "Designed in full, best first");
    Node *screened =
        doc_add(root, NODE_LIST, NULL,
                "Screened on catalogue figures only (" CATALOGUE_SOURCE "), as single chips");
    for (int i = 0; i < selection->count; i++) {
        const Candidate *candidate = &selection->candidates[i];
        describe_candidate(table, candidate, i + 1);
        if (candidate->study) {
            doc_line(modelled, candidate->name, "%s", summary_of(arena, candidate));
            if (candidate->design && candidate->design->fits)
                list_assumptions(study, candidate);
        } else {
            add_screened(screened, selection, i);
        }
    }
    const char *name = study->panel->name ? study->panel->name : "The panel";
    const char *verdict = best->works ? format(arena, "the %s ranks first", best->name)
                                      : "no modelled chip can drive it as it stands";
    root->shown = format(arena, "%s: %s", name, verdict);
    doc_string(root, "best", best->works ? best->name : NULL);
    CheckStatus status =
        !best->works ? CHECK_FAIL : pass_or(checks_with(best->study, CHECK_WARN) == 0, CHECK_WARN);
    Check *check = check_add(study, "chip_found", status, "%s%s", verdict,
                             status == CHECK_WARN ? ", with warnings" : "");
    check_remedy(study, check, "run \"lcdcalc design\" with --set chip=%s, for the remedies",
                 best->name);
    describe_checks(root, study, strict, ONLY_PROBLEMS);
    return table;
}
