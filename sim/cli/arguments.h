#ifndef SIM_CLI_ARGUMENTS_H
#define SIM_CLI_ARGUMENTS_H

#include "cli/commands.h"

typedef struct {
    command_id command; /* CMD_COUNT: none was named */
    bool help, version;
    command_options options;
    const char **files; /* for the caller to free */
    size_t file_count;
    const char *values[MOST_OPTIONS]; /* as given for each of option_specs; "" for a flag */
} arguments;

/* Returns NULL, or a new string that says what is wrong. */
char *parse_arguments(arguments *parsed, int count, char **words);

/* The value that was given for this option, "" for a flag, or NULL. */
const char *argument_given(const arguments *parsed, const char *option);

#endif
