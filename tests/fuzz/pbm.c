#include "input/pbm_reader.h"
#include "tests/fuzz/fuzz.h"

void fuzz_one(Errors *errors, Source source) {
    Pattern pattern = {.commons = 2, .segments = 9};
    pbm_read(errors, source, &pattern);
}
