/* A pixel pattern from a PBM picture, plain (P1) or raw (P4). */
#ifndef INPUT_PBM_READER_H
#define INPUT_PBM_READER_H

#include "input/text_reader.h"
#include "model/pattern.h"

enum { MAX_PBM_BYTES = 2 * MIB };

/* The picture must have the size that `pattern` already holds. */
bool pbm_read(Errors *errors, Source source, Pattern *pattern);

#endif
