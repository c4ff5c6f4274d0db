/* What the fuzz targets share. Each fuzz_NAME.c defines the entry point, which libFuzzer calls in
 * `make fuzz` and run_inputs.c calls in `make test`. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include "bench/options.h"
#include "bench/result.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(condition) ((condition) ? (void)0 : fuzz_fail(#condition, __FILE__, __LINE__))
_Noreturn void fuzz_fail(const char *condition, const char *file, int line);

/* Returns the path of a nameless file that holds these bytes until the next call. */
const char *fuzz_file(const void *data, size_t size);

/* Bad input must have been explained, naming the file. Frees the result. */
void fuzz_check_result(run_result *result, const char *path);

/* Reads the first signals of a capture in both ways that there are, which must agree. This reaches
 * the body of a file that makes no wiring. */
void fuzz_read_signals(const char *path, journal *journal);

/* The variety for a reader's input. Most only have their signals read, since a search for the pins
 * takes a hundred times as long, and has a fuzzer of its own. */
static inline size_t fuzz_variety(size_t size) {
    return size % 16 == 0 ? size / 16 : 0;
}

/* Replays the file on the model. `variety` selects among the options. */
void fuzz_replay(const char *path, const char *map, size_t variety);

#endif
