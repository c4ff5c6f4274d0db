#include "cli/make_words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool is_listed(const char *list, const char *name, size_t length) {
    for (list += strspn(list, " "); *list; list += strspn(list, " ")) {
        size_t listed = strcspn(list, " ");
        if (listed == length && strncasecmp(list, name, length) == 0)
            return true;
        list += listed;
    }
    return false;
}

/* Tells "--until TIME", "--pins rs=12" and "--engine model" from "--until is negative". */
static bool is_value(const char *word) {
    size_t letters = strspn(word, "abcdefghijklmnopqrstuvwxyz");
    return isupper((unsigned char)*word) || isdigit((unsigned char)word[letters]) ||
           word[letters] == '=' || strncmp(word, "model", strlen("model")) == 0;
}

void make_words_in(char *text) {
    const char *variables = getenv("LCDSIM_MAKE_VARIABLES");
    for (char *option = text; variables && (option = strstr(option, "--")); option += 2) {
        size_t length = strspn(option + 2, "abcdefghijklmnopqrstuvwxyz-");
        bool starts_word = option == text || strchr(" (`", option[-1]);
        if (!starts_word || !is_listed(variables, option + 2, length))
            continue;
        memmove(option, option + 2, strlen(option + 2) + 1);
        for (size_t i = 0; i < length; i++)
            option[i] = (char)toupper(option[i]);
        if (option[length] == ' ' && is_value(option + length + 1))
            option[length] = '=';
    }
}

void make_words_in_result(run_result *result) {
    for (size_t i = 0; i < result->journal.failures.count; i++)
        make_words_in(result->journal.failures.line[i]);
    for (size_t i = 0; i < result->journal.notes.count; i++)
        make_words_in(result->journal.notes.line[i]);
    for (size_t rule = 0; result->ran && rule < HD44780_RULE_COUNT; rule++)
        make_words_in(result->module.findings[rule].message);
}
