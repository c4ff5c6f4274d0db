#include "util/units.h"

#include "util/memory.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *name;
    int64_t scale;
} unit;

static unsigned digit_value(char c) {
    static const char digits[] = "0123456789abcdef";
    const char *found = c ? strchr(digits, tolower((unsigned char)c)) : NULL;
    return found ? (unsigned)(found - digits) : 16;
}

bool parse_digits(const char *text, size_t length, unsigned base, uint64_t *value) {
    *value = 0;
    for (size_t i = 0; i < length; i++) {
        unsigned digit = digit_value(text[i]);
        if (digit >= base)
            return false;
        *value = *value > (UINT64_MAX - digit) / base ? UINT64_MAX : *value * base + digit;
    }
    return length > 0;
}

bool parse_number(const char *text, uint64_t *value) {
    unsigned base = !strncasecmp(text, "0x", 2) ? 16 : !strncasecmp(text, "0b", 2) ? 2 : 10;
    if (base != 10)
        text += 2;
    return parse_digits(text, strlen(text), base, value);
}

/* Integer arithmetic throughout: 4.1 ms must not come out as 4099999 ns. */
static bool parse_quantity(const char *text, const unit *units, size_t count, int64_t *value) {
    static const char digits[] = "0123456789";
    size_t whole_length = strspn(text, digits);
    const char *fraction = text + whole_length + (text[whole_length] == '.');
    size_t fraction_length = strspn(fraction, digits);
    const char *name = fraction + fraction_length;
    name += strspn(name, " ");

    size_t which = 0;
    while (which < count && strcasecmp(name, units[which].name) != 0)
        which++;
    if (which == count || whole_length + fraction_length == 0)
        return false;

    int64_t scale = units[which].scale;
    *value = 0;
    for (size_t i = 0; i < whole_length; i++) {
        if (*value > LONGEST_TIME_NS / 10)
            return false;
        *value = *value * 10 + (text[i] - '0') * scale;
    }
    for (size_t i = 0; i < fraction_length && scale > 0; i++) {
        scale /= 10;
        *value += scale ? (fraction[i] - '0') * scale : fraction[i] >= '5';
    }
    return *value <= LONGEST_TIME_NS;
}

bool parse_time(const char *text, int64_t *ns) {
    static const unit units[] = {{"ns", 1},           {"us", 1000},      {"\u00b5s", 1000},
                                 {"\u03bcs", 1000},   {"ms", 1000000},   {"s", 1000000000},
                                 {"nsec", 1},         {"usec", 1000},    {"\u00b5sec", 1000},
                                 {"\u03bcsec", 1000}, {"msec", 1000000}, {"sec", 1000000000}};
    *ns = 0;
    if (strcmp(text, "0") == 0)
        return true;
    bool negative = *text == '-';
    if (!parse_quantity(text + negative, units, COUNT_OF(units), ns))
        return false;
    if (negative)
        *ns = -*ns;
    return true;
}

bool parse_frequency(const char *text, int64_t *hz) {
    static const unit units[] = {{"", 1}, {"hz", 1}, {"k", 1000}, {"khz", 1000}, {"mhz", 1000000}};
    return parse_quantity(text, units, COUNT_OF(units), hz);
}
