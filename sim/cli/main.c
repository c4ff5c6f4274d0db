#include "cli/outputs.h"
#include "cli/runs.h"
#include "util/text.h"

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    arguments parsed;
    run_status status = RUN_PASSED;
    char *complaint = parse_arguments(&parsed, argc, argv);
    if (!complaint && !parsed.help && !parsed.version)
        complaint = check_outputs(&parsed);
    if (complaint) {
        text_complain("%s", complaint);
        fputs("'lcdsim --help' lists the commands and options.\n", stderr);
        status = RUN_BAD_INPUT;
    } else if (parsed.help) {
        print_help(parsed.command);
    } else if (parsed.version) {
        puts("lcdsim " LCDSIM_VERSION);
    } else {
        status = run_command(argv[0], &parsed);
    }
    free(complaint);
    free(parsed.files);
    return (int)status;
}
