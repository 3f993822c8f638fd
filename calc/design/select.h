/* Which chips can drive a glass. */
#ifndef CALC_DESIGN_SELECT_H
#define CALC_DESIGN_SELECT_H

#include "calc/design/design.h"
#include "tables/catalogue.h"

typedef struct {
    const char *name;
    bool works;
    const char *reason;   /* the refusal, or what to know about a chip that works */
    const Study *study;   /* for a modelled chip; NULL for one screened on catalogue figures */
    const Design *design; /* NULL if the panel asks for what the chip does not offer */
} Candidate;

typedef struct {
    Candidate *candidates; /* the modelled chips, best first; then the screened ones that pass */
    int count;
    int modelled_count;
} Selection;

Selection select_chips(Study *study);
/* Judges a part on its catalogue figures alone. */
bool catalogue_screen(Study *study, const CataloguePart *part, const char **reason);

/* design_new(), with the simulated check, and with another chip named where that would help. */
Design *design_complete(Study *study);
/* Adds a chip that fits to the remedy of a failed check. Needs no liquid. */
void suggest_other_chip(Study *study, const Design *design);

#endif
