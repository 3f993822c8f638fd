#include "tests/fuzz/fuzz.h"

/* Through the entry that tells the formats apart, which falls back on pasted bytes. */
void fuzz_one(Errors *errors, Source source) {
    fuzz_capture(errors, source, NULL);
}
