/* Pictures are decoded again, and their dots read off the pixels. */
#include "scratch.h"

#include "util/memory.h"
#include "views/pictures/pictures.h"

#include <gif_lib.h>
#include <png.h>
#include <stdlib.h>

#define MS INT64_C(1000000)

static hd44780_panel panel_of(const char *name) {
    hd44780_panel panel;
    assert_true(hd44780_panel_parse(&panel, name));
    return panel;
}

static hd44780_picture pattern(const hd44780_panel *panel, unsigned seed) {
    hd44780_picture picture = {0};
    for (unsigned cell = 0; cell < (unsigned)panel->rows * panel->columns; cell++)
        for (unsigned y = 0; y < panel->dot_rows; y++)
            picture.dots[cell][y] = (uint8_t)((cell * 7 + y * 11 + seed) & 0x1f);
    return picture;
}

typedef struct {
    int width, height;
    uint8_t (*pixels)[4];
} image;

static image png_of(const hd44780_panel *panel, hd44780_glass_colour colour,
                    const hd44780_picture *shown) {
    FILE *file = fopen("t.png", "wb");
    assert_true(png_write_module(file, panel, colour, shown));
    fclose(file);
    png_image png = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_file(&png, "t.png"));
    png.format = PNG_FORMAT_RGBA;
    image result = {(int)png.width, (int)png.height, must_allocate(PNG_IMAGE_SIZE(png))};
    assert_true(png_image_finish_read(&png, NULL, result.pixels, 0, NULL));
    return result;
}

/* Dots have a pitch of 6 by 7 pixels, and their field is in the middle of the picture. */
static const uint8_t *dot_pixel(image i, const hd44780_panel *panel, int cell, int x, int y) {
    int row_pitch = panel->dot_rows * 7 + 6;
    int left = (i.width - (panel->columns * 36 - 7)) / 2 + cell % panel->columns * 36;
    int top = (i.height - (panel->rows * row_pitch - 7)) / 2 + cell / panel->columns * row_pitch;
    return i.pixels[(top + y * 7 + 3) * i.width + left + x * 6 + 3];
}

static void check_every_dot(const char *name, hd44780_glass_colour colour) {
    hd44780_panel panel = panel_of(name);
    hd44780_picture picture = pattern(&panel, 1);
    image i = png_of(&panel, colour, &picture);
    for (int cell = 0; cell < panel.rows * panel.columns; cell++)
        for (int y = 0; y < panel.dot_rows; y++)
            for (int x = 0; x < 5; x++) {
                uint8_t green = dot_pixel(i, &panel, cell, x, y)[1];
                bool lit = colour == HD44780_GLASS_GREEN ? green < 80 : green > 180;
                assert_int_equal(lit, picture.dots[cell][y] >> (4 - x) & 1);
            }
    free(i.pixels);
}

static void a_png_shows_every_dot_of_every_shape_of_panel(void **state) {
    (void)state;
    static const char *const names[] = {"1x1", "16x2", "16x1-split", "16x1-5x10", "80x1", "40x4"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        check_every_dot(names[i], HD44780_GLASS_GREEN);
    check_every_dot("20x4", HD44780_GLASS_BLUE);
}

static void unlit_dots_are_faint_and_lit_ones_have_gaps(void **state) {
    (void)state;
    hd44780_panel panel = panel_of("16x2");
    hd44780_picture picture = {.dots[7][0] = 0x1f};
    image i = png_of(&panel, HD44780_GLASS_GREEN, &picture);
    enum { GREEN = 1, GREEN_OF_GAP = 2 * 4 + 1 }; /* the gap is two pixels further right */
    const uint8_t *unlit = dot_pixel(i, &panel, 8, 2, 0), *lit = dot_pixel(i, &panel, 7, 2, 0);
    assert_in_range(unlit[GREEN_OF_GAP] - unlit[GREEN], 5, 30);
    assert_in_range(lit[GREEN_OF_GAP] - lit[GREEN], 100, 255);
    free(i.pixels);
}

static run_result result;

static film *begin_gif(const char *panel) {
    result_free(&result);
    result_init(&result, "test");
    hd44780_panel glass = panel_of(panel);
    return gif_film_open("t.gif", &glass, HD44780_GLASS_GREEN, &result);
}

static GifFileType *end_gif(film *m) {
    film_close(m, &result);
    GifFileType *gif = DGifOpenFileName("t.gif", NULL);
    assert_non_null(gif);
    assert_int_equal(DGifSlurp(gif), GIF_OK);
    return gif;
}

static int delay_of(GifFileType *gif, int frame) {
    GraphicsControlBlock control;
    assert_int_equal(DGifSavedExtensionToGCB(gif, frame, &control), GIF_OK);
    return control.DelayTime;
}

/* Lays the frames up to this one over each other, as a viewer does. */
static void check_frame(GifFileType *gif, int last, const hd44780_picture *picture) {
    hd44780_panel panel = panel_of("16x2");
    image expected = png_of(&panel, HD44780_GLASS_GREEN, picture);
    uint8_t *canvas = must_allocate((size_t)gif->SWidth * (size_t)gif->SHeight);
    for (const SavedImage *frame = gif->SavedImages; frame <= gif->SavedImages + last; frame++) {
        const GifImageDesc *box = &frame->ImageDesc;
        for (int y = 0; y < box->Height; y++)
            memcpy(&canvas[(box->Top + y) * gif->SWidth + box->Left],
                   &frame->RasterBits[y * box->Width], (size_t)box->Width);
    }
    for (int i = 0; i < expected.width * expected.height; i++)
        if (expected.pixels[i][3] == 255)
            assert_memory_equal(&gif->SColorMap->Colors[canvas[i]], expected.pixels[i], 3);
    free(canvas);
    free(expected.pixels);
}

static void a_gif_merges_equal_frames_and_keeps_time(void **state) {
    (void)state;
    hd44780_panel panel = panel_of("16x2");
    hd44780_picture pictures[3] = {pattern(&panel, 0), pattern(&panel, 0), pattern(&panel, 9)};
    pictures[1].dots[15][7] ^= 0x1f;
    pictures[1].dots[30][0] ^= 0x1f;
    film *m = begin_gif("16x2");
    for (int ms = -100; ms <= 600; ms += 20)
        assert_true(film_frame(m, ms * MS, &pictures[(ms >= 0) + (ms >= 380)]));
    GifFileType *gif = end_gif(m);
    assert_int_equal(gif->ImageCount, 3);
    assert_int_equal(delay_of(gif, 0), 10);
    assert_int_equal(delay_of(gif, 1), 38);
    assert_int_equal(delay_of(gif, 2), 22 + 100);
    assert_int_equal(gif->SavedImages[1].ImageDesc.Width, 2 * 36);
    for (int frame = 0; frame < 3; frame++)
        check_frame(gif, frame, &pictures[frame]);
    DGifCloseFile(gif, NULL);
}

static void a_gif_stops_at_its_limits_and_says_so(void **state) {
    (void)state;
    hd44780_picture picture = {0};
    film *m = begin_gif("1x1");
    for (int frame = 0; frame <= GIF_MAX_FRAMES + 1; frame++, picture.dots[0][0] ^= 1)
        assert_int_equal(film_frame(m, frame * 20 * MS, &picture), frame <= GIF_MAX_FRAMES);
    GifFileType *gif = end_gif(m);
    assert_int_equal(gif->ImageCount, GIF_MAX_FRAMES);
    assert_contains(result.journal.notes.line[0], "t.gif ends at 100 s");
    DGifCloseFile(gif, NULL);

    m = begin_gif("1x1");
    assert_true(film_frame(m, 0, &picture));
    assert_true(film_frame(m, 600000 * MS, &picture));
    assert_true(film_frame(m, 600020 * MS, &picture));
    assert_false(film_frame(m, 600040 * MS, &picture));
    gif = end_gif(m);
    assert_int_equal(delay_of(gif, 0), 60100);
    assert_contains(result.journal.notes.line[0], "at most 10 minutes and 5000 frames");
    DGifCloseFile(gif, NULL);
}

static void a_picture_caught_in_mid_scan_is_left_out_but_a_brief_one_is_not(void **state) {
    (void)state;
    const hd44780_picture before = {.dots[0] = {1, 1}}, torn = {.dots[0] = {2, 3}},
                          after = {.dots[0] = {2, 2}}, brief = {.dots[0] = {2, 4}};
    const hd44780_picture *const frames[] = {&before, &torn, &after, &after, &brief, &after};
    film *m = begin_gif("16x2");
    for (size_t i = 0; i < COUNT_OF(frames); i++)
        film_frame(m, (int64_t)i * 20 * MS, frames[i]);
    GifFileType *gif = end_gif(m);
    assert_int_equal(gif->ImageCount, 4);
    check_frame(gif, 1, &after);
    check_frame(gif, 2, &brief);
    DGifCloseFile(gif, NULL);
}

static void a_growing_bar_keeps_moving(void **state) {
    (void)state;
    hd44780_picture picture = {0};
    film *m = begin_gif("16x2");
    for (int cell = 0; cell < 16; cell++) {
        picture.dots[cell][0] = 0x1f;
        film_frame(m, cell * 20 * MS, &picture);
    }
    GifFileType *gif = end_gif(m);
    assert_in_range(gif->ImageCount, 8, 16);
    DGifCloseFile(gif, NULL);
}

static void bad_input_leaves_no_gif(void **state) {
    (void)state;
    film *m = begin_gif("16x2");
    result.journal.status = RUN_BAD_INPUT;
    film_close(m, &result);
    assert_string_equal(scratch_list(), "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(a_png_shows_every_dot_of_every_shape_of_panel),
        scratch_test(unlit_dots_are_faint_and_lit_ones_have_gaps),
        scratch_test(a_gif_merges_equal_frames_and_keeps_time),
        scratch_test(a_gif_stops_at_its_limits_and_says_so),
        scratch_test(a_picture_caught_in_mid_scan_is_left_out_but_a_brief_one_is_not),
        scratch_test(a_growing_bar_keeps_moving),
        scratch_test(bad_input_leaves_no_gif),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
