#include "cli/hand_over.h"

#include "util/memory.h"
#include "util/process.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define AVR_PROGRAM "lcdsim-avr"

static int start_error;

/* Only the one beside this program is sure to be of the same version. */
static char *avr_program_path(void) {
    char *own = process_own_folder();
    char *path = own ? must_format("%s/" AVR_PROGRAM, own) : must_format(AVR_PROGRAM);
    free(own);
    return path;
}

void hand_over_if_needed(const arguments *parsed, char **words) {
    bool needed = false;
    for (size_t i = 0; parsed->command == CMD_FIRMWARE && !host_avr && i < parsed->file_count; i++)
        needed |= firmware_is_for_avr(parsed->files[i], &parsed->options.firmware);
    if (!needed)
        return;
    char *path = avr_program_path();
    execvp(path, words);
    start_error = errno;
    free(path);
}

void run_firmware(const char *path, const firmware_options *own, const bench_options *options,
                  run_result *result) {
    if (!firmware_is_for_avr(path, own)) {
        host_firmware(path, own, options, result);
    } else if (host_avr) {
        host_avr(path, own, options, result);
    } else {
        char *program = avr_program_path();
        result_fail(result, RUN_BAD_INPUT,
                    "%s: a program for an AVR needs %s: %s; `make lcdsim-avr` builds it", path,
                    program, strerror(start_error));
        free(program);
    }
}
