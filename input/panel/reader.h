/* From a panel file, and the files that it names, to a Panel. */
#ifndef INPUT_PANEL_READER_H
#define INPUT_PANEL_READER_H

#include "input/text_reader.h"
#include "model/panel.h"

enum { MAX_PANEL_BYTES = 2 * MIB };

/* What a command can do without. */
enum { PANEL_WITHOUT_CHIP = 1, PANEL_WITHOUT_LIQUID = 2, PANEL_WITHOUT_GLASS = 4 };

typedef struct {
    Source source;
    const char *const *settings; /* each "path=value" */
    size_t setting_count;
    unsigned without;
    bool skip_named_files; /* opens no file that the panel names */
} PanelRequest;

/* Reports every fault that it finds. NULL if the file is not even JSON; otherwise the fields that
 * could be read, which are fit to use only if there was no error. Allocates from errors->arena. */
Panel *panel_read(Errors *errors, const PanelRequest *request);

/* Checks that the fields agree with each other, and sorts the liquid's rows. */
void panel_check_rules(Panel *panel, Errors *errors, unsigned without);

#endif
