/* A glass maker's pin table: pins across or down, in one block or several. */
#ifndef INPUT_PIN_TABLE_READER_H
#define INPUT_PIN_TABLE_READER_H

#include "input/text_reader.h"
#include "model/panel.h"

enum { MAX_PIN_TABLE_BYTES = 2 * MIB, MAX_PIN_CELLS = 20000, MAX_ELEMENT_NAME_BYTES = 200 };

/* Fills `cells` with rows of PinCell, by pin and then by common; none after an error. */
void pin_table_read(Errors *errors, Source source, Rows *cells);

#endif
