#include "util/text.h"

#include "util/memory.h"
#include "util/utf8.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool passes(uint32_t c, text_rule rule) {
    if (rule == TEXT_UNICODE)
        return c != 0;
    if (c == '\n' || c == '\t')
        return rule == TEXT_LINES;
    bool control = c < 0x20 || (c >= 0x7f && c < 0xa0);
    bool reorders_text = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    bool barred_from_xml = c == 0xfffe || c == 0xffff;
    return !control && !reorders_text && !barred_from_xml;
}

char *text_escape(const char *bytes, size_t size, text_rule rule) {
    char *text = must_allocate(size * strlen("\\xNN") + 1), *end = text;
    for (size_t at = 0; at < size;) {
        char next[5] = ""; /* `bytes` need not be terminated */
        memcpy(next, bytes + at, size - at < 4 ? size - at : 4);
        uint32_t character;
        size_t length = utf8_decode(next, &character);
        if (length > 0 && passes(character, rule)) {
            memcpy(end, next, length);
            end += length;
            at += length;
        } else {
            end += sprintf(end, "\\x%02x", (uint8_t)bytes[at++]);
        }
    }
    return text;
}

void text_print(FILE *out, const char *text) {
    char *escaped = text_escape(text, strlen(text), TEXT_ONE_LINE);
    fputs(escaped, out);
    free(escaped);
}

void text_complain(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *message = must_vformat(format, arguments);
    va_end(arguments);
    char *escaped = text_escape(message, strlen(message), TEXT_ONE_LINE);
    fprintf(stderr, "lcdsim: %s\n", escaped);
    free(escaped);
    free(message);
}

bool text_is_terminal(FILE *out) {
    const char *kind = getenv("TERM");
    return isatty(fileno(out)) && !(kind && strcmp(kind, "dumb") == 0);
}

bool text_colour(FILE *out) {
    const char *refusal = getenv("NO_COLOR");
    return text_is_terminal(out) && !(refusal && refusal[0]);
}
