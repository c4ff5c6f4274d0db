/* The library's PNG writer, read back by libpng. */
#include "hd44780/raster.h"
#include "model_test.h"

#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void to_stream(void *stream, const uint8_t *bytes, size_t count) {
    assert_int_equal(fwrite(bytes, 1, count, stream), count);
}

static void assert_reads_back(const hd44780_raster *r) {
    char *file;
    size_t size, pixels = (size_t)r->width * (size_t)r->height;
    FILE *stream = open_memstream(&file, &size);
    hd44780_raster_write_png(r, to_stream, stream);
    assert_int_equal(fclose(stream), 0);

    png_image image = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_memory(&image, file, size));
    assert_int_equal(image.width, r->width);
    assert_int_equal(image.height, r->height);
    image.format = PNG_FORMAT_RGBA;
    hd44780_raster_colour *read = calloc(pixels, sizeof *read);
    assert_true(png_image_finish_read(&image, NULL, read, 0, NULL));
    assert_int_equal(image.warning_or_error, 0);
    size_t wrong = 0;
    for (size_t i = 0; i < pixels; i++)
        wrong += memcmp(&read[i], &r->palette[r->pixels[i]], sizeof *read) != 0;
    assert_int_equal(wrong, 0);
    free(read);
    free(file);
}

static void a_module_reads_back(void **state) {
    (void)state;
    static const uint8_t dots[HD44780_MAX_GLYPH_ROWS] = {0x11, 0x0a, 0x04, 0x1f};
    hd44780_panel panel;
    hd44780_raster r;
    assert_true(hd44780_panel_parse(&panel, "80x1"));
    uint8_t *pixels = malloc(hd44780_raster_init(&r, &panel, HD44780_GLASS_BLUE));
    hd44780_raster_paint_module(&r, pixels);
    hd44780_raster_paint_cell(&r, 79, dots);
    assert_reads_back(&r);
    free(pixels);
}

static void every_index_and_every_length_of_run_reads_back(void **state) {
    (void)state;
    hd44780_panel panel;
    hd44780_raster r;
    assert_true(hd44780_panel_parse(&panel, "8x1"));
    size_t count = hd44780_raster_init(&r, &panel, HD44780_GLASS_GREEN);
    r.pixels = malloc(count);
    for (size_t at = 0, run = 1; at < count; run++)
        for (size_t i = 0; i < run % 300 && at < count; i++)
            r.pixels[at++] = (uint8_t)run;
    assert_reads_back(&r);
    free(r.pixels);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_module_reads_back),
        cmocka_unit_test(every_index_and_every_length_of_run_reads_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
