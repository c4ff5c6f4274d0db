/* The pin finder and the diagnosis, on captures that are always well formed. The first byte says
 * how the lines are named, and each three after it are a step: twelve levels, a mark for x, z or a
 * gap, and a pause. */
#include "fuzz.h"
#include "util/memory.h"

#include <inttypes.h>
#include <stdlib.h>

enum { LINES = 12, STEP_SIZE = 3 };
enum { MARK_X = 13, MARK_Z, MARK_GAP };

static void write_header(FILE *vcd, uint8_t style) {
    static const char *const names[][LINES] = {
        {"c0", "c1", "c2", "c3", "c4", "c5", "c6", "c7", "c8", "c9", "c10", "c11"},
        {"D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "RS", "RW", "E", "E2"},
        {"a", "b", "c", "f", "D4", "D5", "D6", "D7", "RS", "g", "E", "h"},
        {"SCL", "SDA", "c2", "c3", "c4", "c5", "c6", "c7", "c8", "c9", "c10", "c11"}};
    if (style & 4)
        fputs("$comment Acquisition with 12/16 channels at 1 MHz $end\n", vcd);
    fputs("$timescale 1ns $end\n", vcd);
    for (int line = 0; line < LINES; line++)
        fprintf(vcd, "$var wire 1 %c %s $end\n", 'A' + line, names[style & 3][line]);
    fputs("$enddefinitions $end\n", vcd);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0)
        return 0;
    char *text, shown[LINES] = {0};
    size_t length;
    FILE *vcd = must_open_memory(&text, &length);
    write_header(vcd, data[0]);
    uint64_t time_ns = 0;
    for (const uint8_t *step = data + 1; step + STEP_SIZE <= data + size; step += STEP_SIZE) {
        unsigned mark = step[1] >> 4, levels = step[0] | (unsigned)step[1] << 8;
        fprintf(vcd, "#%" PRIu64 " %s\n", time_ns, mark == MARK_GAP ? "$dumpoff" : "$dumpon");
        for (int line = 0; line < LINES; line++) {
            char level = "01xz"[!(levels >> line & 1) ? 0
                                : mark == MARK_X      ? 2
                                : mark == MARK_Z      ? 3
                                                      : 1];
            if (level != shown[line])
                fprintf(vcd, "%c%c\n", shown[line] = level, 'A' + line);
        }
        time_ns += (uint64_t)(8 + step[2] % 8) << step[2] / 8 % 24;
    }
    fclose(vcd);
    fuzz_replay(fuzz_file(text, length), NULL, (size_t)(data[0] >> 3) + 1);
    free(text);
    return 0;
}
