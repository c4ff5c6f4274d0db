#include "util/utf8.h"

#include "util/memory.h"

#include <string.h>

static const uint32_t smallest_of_length[] = {0, 0, 0x80, 0x800, 0x10000};

size_t utf8_decode(const char *text, uint32_t *character) {
    uint8_t lead = (uint8_t)text[0];
    if (lead < 0x80) {
        *character = lead;
        return 1;
    }
    if (lead < 0xc0 || lead > 0xf7)
        return 0;
    size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    uint32_t value = lead & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80)
            return 0;
        value = value << 6 | (uint32_t)(text[i] & 0x3f);
    }
    if (value < smallest_of_length[length] || value > 0x10ffff || (value >> 11) == (0xd800 >> 11))
        return 0;
    *character = value;
    return length;
}

size_t utf8_encode(char text[4], uint32_t character) {
    size_t length = 1;
    while (length < 4 && character >= smallest_of_length[length + 1])
        length++;
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        text[i] = (char)(0x80 | (character & 0x3f));
    text[0] = (char)(length == 1 ? character : (0xff00U >> length | character) & 0xff);
    return length;
}

/* It is Latin-1 but for these. */
static uint32_t from_windows_1252(uint8_t byte) {
    static const uint16_t from_0x80[] = {
        0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178};
    return byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

char *utf8_from_mixed(const char *text) {
    char *converted = must_allocate(3 * strlen(text) + 4), *end = converted;
    while (*text) {
        uint32_t character;
        size_t length = utf8_decode(text, &character);
        if (length == 0)
            character = from_windows_1252((uint8_t)*text);
        text += length ? length : 1;
        end += utf8_encode(end, character);
    }
    return converted;
}
