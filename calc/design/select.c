#include "calc/design/select.h"

#include <string.h>

#include "calc/network/simulate.h"

static Design *design_with_simulation(Study *study) {
    Design *design = design_new(study);
    if (design->fits)
        design_check_simulated(study, design);
    return design;
}

/* The panel as it would be written for another chip: what belongs to one chip's registers, pins
 * or facts does not carry over. */
static Panel *panel_for(Study *study, const Part *part) {
    const Panel *original = study->panel;
    Panel *panel = NEW(study->arena, Panel, 1);
    *panel = *original;
    bool same_family = study->chip.family == part->family;
    /* A refusal is a reason here, not an error, so it names no file or line. */
    panel->file = NULL;
    panel->place_count = 0;
    panel->places = NEW(study->arena, FieldPlace, original->place_count);
    for (int i = 0; i < original->place_count; i++) {
        const char *path = original->places[i].path;
        if (same_family ||
            (strcmp(path, "drive.vlcd_code") != 0 && strcmp(path, "drive.pump_multiplier") != 0))
            panel->places[panel->place_count++].path = path;
    }
    panel->chip_name = part->name;
    if (same_family)
        return panel;
    panel->chip_count = panel->bus.address = panel->drive.vlcd_code = panel->drive.pump_multiplier =
        UNSET;
    for (FactId id = 0; id < FACT_COUNT; id++)
        panel->overrides[id] = NAN;
    return panel;
}

static const char *messages_with(const Study *study, CheckStatus status, bool ids_only) {
    Text text = text_new(study->arena);
    for (const Check *check = study->checks; check; check = check->next)
        if (check->status == status)
            text_add(&text, "%s%s",
                     !text.length ? ""
                     : ids_only   ? ", "
                                  : "; ",
                     ids_only ? check->id : check->message);
    return text_string(&text);
}

static Candidate try_chip(Study *study, const Part *part, const Panel *panel) {
    Errors *errors = NEW(study->arena, Errors, 1);
    *errors = errors_new(study->arena);
    Study *trial = study_new(errors, panel, study->liquid, chip_of_part(part));
    Candidate candidate = {part->name, false, NULL, trial, NULL};
    if (!design_check_request(trial)) {
        const char *message = text_string(&errors->text);
        candidate.reason = arena_copy(study->arena, message, strcspn(message, "\n"));
        return candidate;
    }
    candidate.design = design_with_simulation(trial);
    candidate.works = checks_with(trial, CHECK_FAIL) == 0;
    Text reason = text_new(study->arena);
    if (!candidate.works)
        text_put(&reason, messages_with(trial, CHECK_FAIL, false));
    else if (checks_with(trial, CHECK_WARN))
        text_add(&reason, "works, with warnings: %s.", messages_with(trial, CHECK_WARN, true));
    else
        text_put(&reason, "works.");
    if (candidate.works && part->family->remark)
        text_add(&reason, " %s", part->family->remark);
    candidate.reason = text_string(&reason);
    return candidate;
}

static Candidate try_part(Study *study, const Part *part) {
    Panel *panel = panel_for(study, part);
    Candidate candidate = try_chip(study, part, panel);
    if (candidate.works || panel->supply.vlcd != UNSET || !part->family->multiplier.count)
        return candidate;
    panel = panel_for(study, part);
    panel->supply.vlcd = VLCD_EXTERNAL;
    Candidate external = try_chip(study, part, panel);
    return external.works || (!candidate.design && external.design) ? external : candidate;
}

static int tier(const Candidate *candidate) {
    if (candidate->works)
        return candidate->study->chip.family->remark ? 1 : 0;
    return candidate->design && candidate->design->fits ? 2 : 3;
}

/* Working before failing and current before retired; then the fewest chips, no change of the
 * maker's drive or other warning, and the largest margin. */
static bool ranks_before(const Candidate *left, const Candidate *right) {
    if (tier(left) != tier(right) || tier(left) == 3)
        return tier(left) < tier(right);
    if (left->design->settings.chip_count != right->design->settings.chip_count)
        return left->design->settings.chip_count < right->design->settings.chip_count;
    CheckStatus fault = left->works ? CHECK_WARN : CHECK_FAIL;
    if (checks_with(left->study, fault) != checks_with(right->study, fault))
        return checks_with(left->study, fault) < checks_with(right->study, fault);
    return left->design->margin_v > right->design->margin_v + EPSILON;
}

static void add_ranked(Study *study, Selection *selection, Candidate candidate) {
    GROW(study->arena, selection->candidates, selection->count);
    int at = selection->count++;
    for (; at > selection->modelled_count; at--) {
        const Candidate *above = &selection->candidates[at - 1];
        if (candidate.study ? !ranks_before(&candidate, above) : above->works || !candidate.works)
            break;
        selection->candidates[at] = *above;
    }
    selection->candidates[at] = candidate;
}

static Selection select_modelled(Study *study) {
    Selection selection = {NULL, 0, 0};
    for (const Part *const *part = parts; *part; part++)
        add_ranked(study, &selection, try_part(study, *part));
    selection.modelled_count = selection.count;
    return selection;
}

Selection select_chips(Study *study) {
    Selection selection = select_modelled(study);
    for (const CataloguePart *part = catalogue; part->name; part++) {
        Candidate candidate = {.name = part->name};
        candidate.works = catalogue_screen(study, part, &candidate.reason);
        add_ranked(study, &selection, candidate);
    }
    return selection;
}

static const char *chip_with_room(const Study *study) {
    for (const Part *const *part = parts; *part; part++) {
        Chip chip = chip_of_part(*part);
        if (chip.family != study->chip.family && lowest_rate(&chip, &study->panel->glass) != UNSET)
            return chip.name;
    }
    return NULL;
}

void suggest_other_chip(Study *study, const Design *design) {
    static const char *const chip_limits[] = {"fits_chip", "voltage_window", "vlcd_range",
                                              "temperature_range"};
    Check *check = NULL;
    for (int i = 0; i < COUNT_OF(chip_limits) && !(check && check->status == CHECK_FAIL); i++)
        check = check_find(study, chip_limits[i]);
    if (!check || check->status != CHECK_FAIL)
        return;
    if (study->liquid && panel_has_supply(study->panel)) {
        Selection selection = select_modelled(study);
        for (const Candidate *other = selection.candidates;
             other < selection.candidates + selection.count; other++) {
            bool external = other->works && other->design->settings.external_vlcd;
            if (!other->works || (other->study->chip.part == study->chip.part && !external))
                continue;
            check_remedy(study, check, "use the %s%s", other->name,
                         external ? format(study->arena, " with an external %.2f V",
                                           other->design->settings.external_v)
                                  : "");
            return;
        }
    }
    if (!design->fits && chip_with_room(study))
        check_remedy(study, check, "use the %s, which has the outputs for it",
                     chip_with_room(study));
}

Design *design_complete(Study *study) {
    Design *design = design_with_simulation(study);
    suggest_other_chip(study, design);
    return design;
}
