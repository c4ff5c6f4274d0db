/* A PNG of palette indices. The pixels are one deflate block with the fixed codes (RFC 1951), whose
 * only matches repeat the last pixel or the row above: that is most of what a module is. */
#include "hd44780/raster.h"

#include <string.h>

enum { CHUNK_BYTES = 4096, SHORTEST_MATCH = 3, LONGEST_MATCH = 258, END_OF_BLOCK = 256 };

typedef struct {
    const hd44780_raster *raster;
    hd44780_byte_sink *sink;
    void *context;
    uint8_t chunk[CHUNK_BYTES]; /* what the next chunk holds so far */
    size_t chunk_size;
    uint32_t bits; /* not yet a whole byte */
    unsigned bit_count;
} writer;

static uint32_t crc32(uint32_t crc, const uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
    }
    return crc;
}

static void store_word(uint8_t *to, uint32_t word) {
    for (int i = 0; i < 4; i++)
        to[i] = (uint8_t)(word >> (24 - 8 * i));
}

static void end_chunk(writer *w, const char *type) {
    uint8_t head[8], check[4];
    store_word(head, (uint32_t)w->chunk_size);
    memcpy(head + 4, type, 4);
    store_word(check, ~crc32(crc32(UINT32_MAX, head + 4, 4), w->chunk, w->chunk_size));
    w->sink(w->context, head, sizeof head);
    w->sink(w->context, w->chunk, w->chunk_size);
    w->sink(w->context, check, sizeof check);
    w->chunk_size = 0;
}

/* Only the pixels outgrow a chunk. */
static void put_byte(writer *w, uint8_t byte) {
    if (w->chunk_size == CHUNK_BYTES)
        end_chunk(w, "IDAT");
    w->chunk[w->chunk_size++] = byte;
}

static void put_word(writer *w, uint32_t word) {
    for (int shift = 24; shift >= 0; shift -= 8)
        put_byte(w, (uint8_t)(word >> shift));
}

/* Numbers go lowest bit first. */
static void put_bits(writer *w, unsigned value, unsigned count) {
    w->bits |= value << w->bit_count;
    for (w->bit_count += count; w->bit_count >= 8; w->bit_count -= 8) {
        put_byte(w, (uint8_t)w->bits);
        w->bits >>= 8;
    }
}

/* Codes go highest bit first. */
static void put_code(writer *w, unsigned code, unsigned count) {
    while (count-- > 0)
        put_bits(w, code >> count & 1, 1);
}

static void put_symbol(writer *w, unsigned symbol) {
    if (symbol < 144)
        put_code(w, 0x30 + symbol, 8);
    else if (symbol < 256)
        put_code(w, 0x190 + symbol - 144, 9);
    else if (symbol < 280)
        put_code(w, symbol - 256, 7);
    else
        put_code(w, 0xc0 + symbol - 280, 8);
}

/* Lengths and distances are a code and extra bits. `group` codes share each count of those. */
static unsigned extra_bits(unsigned value, unsigned group) {
    unsigned extra = 0;
    while (value >> extra >= 2 * group)
        extra++;
    return extra;
}

static void put_match(writer *w, unsigned length, unsigned distance) {
    if (length == LONGEST_MATCH) {
        put_symbol(w, 285);
    } else {
        unsigned value = length - SHORTEST_MATCH, extra = extra_bits(value, 4);
        put_symbol(w, 257 + 4 * extra + (value >> extra));
        put_bits(w, value & ((1U << extra) - 1), extra);
    }
    unsigned value = distance - 1, extra = extra_bits(value, 2);
    put_code(w, 2 * extra + (value >> extra), 5);
    put_bits(w, value & ((1U << extra) - 1), extra);
}

static unsigned match_length(const uint8_t *pixels, const uint8_t *earlier, unsigned most) {
    unsigned length = 0;
    while (length < most && length < LONGEST_MATCH && pixels[length] == earlier[length])
        length++;
    return length;
}

static void put_row(writer *w, const uint8_t *row, bool first) {
    unsigned width = (unsigned)w->raster->width;
    put_symbol(w, 0); /* no filter */
    for (unsigned x = 0; x < width;) {
        unsigned as_left = x ? match_length(row + x, row + x - 1, width - x) : 0;
        unsigned as_above = first ? 0 : match_length(row + x, row + x - width, width - x);
        unsigned length = as_left > as_above ? as_left : as_above;
        if (length < SHORTEST_MATCH) {
            put_symbol(w, row[x++]);
        } else {
            put_match(w, length, length == as_left ? 1 : width + 1);
            x += length;
        }
    }
}

static uint32_t adler32(uint32_t sums, const uint8_t *bytes, size_t count) {
    enum { MODULUS = 65521 };
    uint32_t low = sums & 0xffff, high = sums >> 16;
    for (size_t i = 0; i < count; i++) {
        low = (low + bytes[i]) % MODULUS;
        high = (high + low) % MODULUS;
    }
    return high << 16 | low;
}

static void put_pixels(writer *w) {
    static const uint8_t no_filter = 0;
    size_t width = (size_t)w->raster->width;
    uint32_t sums = 1;
    put_bits(w, 0x0178, 16); /* zlib's header */
    put_bits(w, 3, 3);       /* the last block, with the fixed codes */
    for (size_t y = 0; y < (size_t)w->raster->height; y++) {
        const uint8_t *row = w->raster->pixels + y * width;
        put_row(w, row, y == 0);
        sums = adler32(adler32(sums, &no_filter, 1), row, width);
    }
    put_symbol(w, END_OF_BLOCK);
    put_bits(w, 0, (8 - w->bit_count) % 8);
    put_word(w, sums);
    end_chunk(w, "IDAT");
}

void hd44780_raster_write_png(const hd44780_raster *r, hd44780_byte_sink *sink, void *context) {
    static const uint8_t signature[] = {0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    static const uint8_t eight_bit_palette[] = {8, 3, 0, 0, 0};
    writer w = {.raster = r, .sink = sink, .context = context};
    sink(context, signature, sizeof signature);

    put_word(&w, (uint32_t)r->width);
    put_word(&w, (uint32_t)r->height);
    for (size_t i = 0; i < sizeof eight_bit_palette; i++)
        put_byte(&w, eight_bit_palette[i]);
    end_chunk(&w, "IHDR");

    for (size_t i = 0; i < HD44780_RASTER_COLOURS; i++) {
        put_byte(&w, r->palette[i].red);
        put_byte(&w, r->palette[i].green);
        put_byte(&w, r->palette[i].blue);
    }
    end_chunk(&w, "PLTE");
    for (size_t i = 0; i < HD44780_RASTER_COLOURS; i++)
        put_byte(&w, r->palette[i].alpha);
    end_chunk(&w, "tRNS");

    put_pixels(&w);
    end_chunk(&w, "IEND");
}
