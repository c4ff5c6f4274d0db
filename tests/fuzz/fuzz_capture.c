/* VCD, CSV and tables of decoded I2C, which differ only in their seeds. A first line "--map ..." is
 * that option. */
#include "fuzz.h"
#include "util/memory.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char option[] = "--map ";
    const size_t option_length = sizeof option - 1;
    const uint8_t *ending = memchr(data, '\n', size);
    size_t skipped = 0;
    char *map = NULL;
    if (ending && size > option_length && memcmp(data, option, option_length) == 0) {
        skipped = (size_t)(ending - data) + 1;
        map = must_format("%.*s", (int)(skipped - 1 - option_length), data + option_length);
    }
    /* FST goes to GTKWave's converter, which is not under test. */
    bool maybe_fst = size - skipped >= 4 && memcmp(data + skipped + 1, "\0\0\0", 3) == 0;
    if (!maybe_fst)
        fuzz_replay(fuzz_file(data + skipped, size - skipped), map,
                    map ? size : fuzz_variety(size));
    free(map);
    return 0;
}
