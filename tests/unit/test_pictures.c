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

static image png_of_shot(const hd44780_panel *panel, hd44780_glass_colour colour,
                         const shot *shown) {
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

static image png_of(const hd44780_panel *panel, hd44780_glass_colour colour,
                    const hd44780_picture *shown) {
    return png_of_shot(panel, colour, &(shot){*shown, hd44780_normal_look(panel)});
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

/* FNV-1a. */
static uint32_t hash_of(image i) {
    uint32_t hash = 2166136261;
    for (int pixel = 0; pixel < i.width * i.height; pixel++)
        for (int part = 0; part < 4; part++)
            hash = (hash ^ i.pixels[pixel][part]) * 16777619;
    return hash;
}

/* A chip as from power-on, or as the panel needs it. */
static hd44780_model chip_for(const hd44780_panel *panel, bool initialised) {
    hd44780_model chip;
    hd44780_model_power_on(&chip, HD44780_ROM_A00);
    chip.two_lines = initialised && panel->two_lines;
    chip.font5x10 = initialised && panel->dot_rows > 8;
    return chip;
}

/* `initialised` has a bit for each chip. */
static shot shot_of(const hd44780_panel *panel, unsigned initialised, unsigned contrast,
                    bool backlight) {
    const hd44780_model chips[] = {chip_for(panel, initialised & 1),
                                   chip_for(panel, initialised & 2)};
    return (shot){pattern(panel, 1), hd44780_panel_look(panel, chips, contrast, backlight)};
}

/* People compare pictures with ones that they have kept, so these hashes must not change. */
static void a_normal_screen_keeps_its_pixels(void **state) {
    (void)state;
    static const struct {
        const char *panel;
        hd44780_glass_colour colour;
        uint32_t hash;
    } kept[] = {{"16x2", HD44780_GLASS_GREEN, 0x9501d2dc},
                {"40x4", HD44780_GLASS_BLUE, 0xd2394788},
                {"8x1", HD44780_GLASS_BLUE, 0x846b2587},
                {"16x1-5x10", HD44780_GLASS_GREEN, 0x013fd8cb}};
    for (size_t k = 0; k < COUNT_OF(kept); k++) {
        hd44780_panel panel = panel_of(kept[k].panel);
        shot glass = shot_of(&panel, 3, HD44780_CONTRAST_RIGHT, true);
        image i = png_of_shot(&panel, kept[k].colour, &glass);
        assert_int_equal(hash_of(i), kept[k].hash);
        free(i.pixels);
    }
}

/* One character for each half of each row: `#` where a dot that is not lit shows, else `.`. */
static void check_blocks(const char *name, unsigned initialised, const char *expected) {
    hd44780_panel panel = panel_of(name);
    shot glass = {.look = shot_of(&panel, initialised, HD44780_CONTRAST_RIGHT, true).look};
    for (hd44780_glass_colour colour = HD44780_GLASS_GREEN; colour <= HD44780_GLASS_BLUE;
         colour++) {
        image i = png_of_shot(&panel, colour, &glass);
        for (int cell = 0; cell < panel.rows * panel.columns; cell++) {
            uint8_t green = dot_pixel(i, &panel, cell, cell % 5, cell % 8)[1];
            bool shows = colour == HD44780_GLASS_GREEN ? green < 100 : green > 160;
            assert_int_equal(shows ? '#' : '.', expected[cell / (panel.columns / 2)]);
        }
        free(i.pixels);
    }
}

static void a_chip_that_was_never_initialised_shows_blocks_on_its_first_line(void **state) {
    (void)state;
    check_blocks("16x2", 0, "##..");
    check_blocks("16x1-split", 0, "#.");
    check_blocks("16x1", 0, "..");
    check_blocks("20x4", 0, "##..##..");
    check_blocks("40x4", 1, "....##..");
    check_blocks("40x4", 2, "##......");
}

/* The zones of the glass share the palette with its rim, so a slip would show in either. */
static void a_look_leaves_nothing_behind(void **state) {
    (void)state;
    static const char *const names[] = {"1x2", "80x1", "40x4"};
    for (size_t n = 0; n < COUNT_OF(names); n++) {
        hd44780_panel panel = panel_of(names[n]);
        shot odd = shot_of(&panel, 1, 90, false);
        hd44780_raster r;
        size_t count = hd44780_raster_init(&r, &panel, HD44780_GLASS_GREEN);
        uint8_t *before = must_allocate(count);
        hd44780_raster_paint_module(&r, must_allocate(count));
        hd44780_raster_paint_picture(&r, &odd.picture);
        memcpy(before, r.pixels, count);
        hd44780_raster_set_look(&r, odd.look);
        hd44780_raster_paint_picture(&r, &odd.picture);
        hd44780_raster_set_look(&r, hd44780_normal_look(&panel));
        hd44780_raster_paint_picture(&r, &odd.picture);
        assert_memory_equal(r.pixels, before, count);
        free(before);
        free(r.pixels);
    }
}

/* How far a lit dot's green is from that of an unlit one, and the green of the unlit one. */
typedef struct {
    int difference, unlit;
} greens;

static greens greens_of(hd44780_glass_colour colour, unsigned contrast, bool backlight) {
    hd44780_panel panel = panel_of("8x2");
    shot glass = {{.dots[3][0] = 0x10}, shot_of(&panel, 1, contrast, backlight).look};
    image i = png_of_shot(&panel, colour, &glass);
    int lit = dot_pixel(i, &panel, 3, 0, 0)[1], unlit = dot_pixel(i, &panel, 3, 4, 0)[1];
    free(i.pixels);
    return (greens){abs(lit - unlit), unlit};
}

static void a_wrong_contrast_is_blank_or_solid_and_no_backlight_is_dim(void **state) {
    (void)state;
    for (hd44780_glass_colour colour = HD44780_GLASS_GREEN; colour <= HD44780_GLASS_BLUE;
         colour++) {
        greens right = greens_of(colour, 50, true), blank = greens_of(colour, 0, true),
               solid = greens_of(colour, 100, true), dark = greens_of(colour, 50, false);
        assert_in_range(blank.difference, 0, 3);
        assert_int_equal(blank.unlit, right.unlit);
        assert_in_range(solid.difference, 0, 3);
        assert_in_range(abs(solid.unlit - right.unlit), 130, 255);
        assert_in_range(dark.unlit, 0, right.unlit * 6 / 10);
        assert_in_range(dark.difference, 20, right.difference * 6 / 10);
    }
}

static run_result result;

static film *begin_gif(const char *panel) {
    result_free(&result);
    result_init(&result, "test");
    hd44780_panel glass = panel_of(panel);
    return gif_film_open("t.gif", &glass, &(view_style){.colour = HD44780_GLASS_GREEN}, &result);
}

static bool normal_frame(film *m, int64_t time_ns, const hd44780_picture *picture) {
    return film_frame(m, time_ns, &(shot){*picture, hd44780_normal_look(&m->panel)});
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
static void check_shot(GifFileType *gif, int last, const shot *glass) {
    hd44780_panel panel = panel_of("16x2");
    image expected = png_of_shot(&panel, HD44780_GLASS_GREEN, glass);
    GifColorType *canvas = must_allocate((size_t)(gif->SWidth * gif->SHeight) * sizeof *canvas);
    for (const SavedImage *frame = gif->SavedImages; frame <= gif->SavedImages + last; frame++) {
        const GifImageDesc *box = &frame->ImageDesc;
        const ColorMapObject *map = box->ColorMap ? box->ColorMap : gif->SColorMap;
        for (int y = 0; y < box->Height; y++)
            for (int x = 0; x < box->Width; x++)
                canvas[(box->Top + y) * gif->SWidth + box->Left + x] =
                    map->Colors[frame->RasterBits[y * box->Width + x]];
    }
    for (int i = 0; i < expected.width * expected.height; i++)
        if (expected.pixels[i][3] == 255)
            assert_memory_equal(&canvas[i], expected.pixels[i], 3);
    free(canvas);
    free(expected.pixels);
}

static void check_frame(GifFileType *gif, int last, const hd44780_picture *picture) {
    hd44780_panel panel = panel_of("16x2");
    check_shot(gif, last, &(shot){*picture, hd44780_normal_look(&panel)});
}

static void a_gif_merges_equal_frames_and_keeps_time(void **state) {
    (void)state;
    hd44780_panel panel = panel_of("16x2");
    hd44780_picture pictures[3] = {pattern(&panel, 0), pattern(&panel, 0), pattern(&panel, 9)};
    pictures[1].dots[15][7] ^= 0x1f;
    pictures[1].dots[30][0] ^= 0x1f;
    film *m = begin_gif("16x2");
    for (int ms = -100; ms <= 600; ms += 20)
        assert_true(normal_frame(m, ms * MS, &pictures[(ms >= 0) + (ms >= 380)]));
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

static void a_change_of_duty_or_of_backlight_is_a_new_frame(void **state) {
    (void)state;
    hd44780_panel panel = panel_of("16x2");
    shot shots[] = {shot_of(&panel, 0, 50, true), shot_of(&panel, 1, 50, true),
                    shot_of(&panel, 1, 50, false), shot_of(&panel, 1, 50, false),
                    shot_of(&panel, 1, 50, true)};
    shots[3].picture.dots[4][4] ^= 0x1f;
    film *m = begin_gif("16x2");
    for (int i = 0; i < 2 * (int)COUNT_OF(shots); i++)
        film_frame(m, i * 20 * MS, &shots[i / 2]);
    GifFileType *gif = end_gif(m);
    assert_int_equal(gif->ImageCount, COUNT_OF(shots));
    for (int frame = 0; frame < gif->ImageCount; frame++)
        check_shot(gif, frame, &shots[frame]);
    DGifCloseFile(gif, NULL);
}

static void a_gif_stops_at_its_limits_and_says_so(void **state) {
    (void)state;
    hd44780_picture picture = {0};
    film *m = begin_gif("1x1");
    for (int frame = 0; frame <= GIF_MAX_FRAMES + 1; frame++, picture.dots[0][0] ^= 1)
        assert_int_equal(normal_frame(m, frame * 20 * MS, &picture), frame <= GIF_MAX_FRAMES);
    GifFileType *gif = end_gif(m);
    assert_int_equal(gif->ImageCount, GIF_MAX_FRAMES);
    assert_contains(result.journal.notes.line[0], "t.gif ends at 100 s");
    DGifCloseFile(gif, NULL);

    m = begin_gif("1x1");
    assert_true(normal_frame(m, 0, &picture));
    assert_true(normal_frame(m, 600000 * MS, &picture));
    assert_true(normal_frame(m, 600020 * MS, &picture));
    assert_false(normal_frame(m, 600040 * MS, &picture));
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
        normal_frame(m, (int64_t)i * 20 * MS, frames[i]);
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
        normal_frame(m, cell * 20 * MS, &picture);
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
        scratch_test(a_normal_screen_keeps_its_pixels),
        scratch_test(a_chip_that_was_never_initialised_shows_blocks_on_its_first_line),
        scratch_test(a_look_leaves_nothing_behind),
        scratch_test(a_wrong_contrast_is_blank_or_solid_and_no_backlight_is_dim),
        scratch_test(a_change_of_duty_or_of_backlight_is_a_new_frame),
        scratch_test(a_gif_merges_equal_frames_and_keeps_time),
        scratch_test(a_gif_stops_at_its_limits_and_says_so),
        scratch_test(a_picture_caught_in_mid_scan_is_left_out_but_a_brief_one_is_not),
        scratch_test(a_growing_bar_keeps_moving),
        scratch_test(bad_input_leaves_no_gif),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
