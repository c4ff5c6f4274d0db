/* A frame is written once the next one is known, since its header holds how long it lasts. It
 * covers only the cells that changed, or all of the glass when the look has. The file's palette is
 * that of the normal look, and a frame with another brings its own. */
#include "views/pictures/pictures.h"

#include "hd44780/raster.h"
#include "util/memory.h"

#include <errno.h>
#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

#define NS_PER_TICK 10000000                         /* a GIF counts hundredths of a second */
enum { TICKS_PER_SECOND = 100, SHORTEST_TICKS = 2 }; /* browsers slow shorter frames down */

struct gif_writer {
    FILE *out;
    GifFileType *file;
    int error; /* errno, or 0 */
    hd44780_raster raster;
    uint8_t opaque_as[HD44780_RASTER_COLOURS]; /* a GIF's pixels are wholly clear or not at all */
    hd44780_picture shown;
    hd44780_raster_box waiting; /* the part of the raster that is not yet written */
    unsigned frames;
    int64_t start_ns;
    int frame_tick, last_tick;
};

static int write_bytes(GifFileType *file, const GifByteType *bytes, int count) {
    gif_writer *g = file->UserData;
    if (fwrite(bytes, 1, (size_t)count, g->out) != (size_t)count && !g->error)
        g->error = errno;
    return count; /* the fault is reported once, at the end */
}

static void check(gif_writer *g, int outcome) {
    if (outcome == GIF_ERROR && !g->error)
        g->error = ENOMEM; /* all that is left, as writes never fail for giflib */
}

static ColorMapObject colour_map(gif_writer *g, GifColorType colours[HD44780_RASTER_COLOURS]) {
    for (int i = 0; i < HD44780_RASTER_COLOURS; i++) {
        hd44780_raster_colour colour = g->raster.palette[i];
        colours[i] = (GifColorType){colour.red, colour.green, colour.blue};
        g->opaque_as[i] = colour.alpha < 128 ? HD44780_RASTER_CLEAR : (uint8_t)i;
    }
    return (ColorMapObject){
        .ColorCount = HD44780_RASTER_COLOURS, .BitsPerPixel = 8, .Colors = colours};
}

static void write_header(gif_writer *g) {
    GifColorType colours[HD44780_RASTER_COLOURS];
    ColorMapObject map = colour_map(g, colours);
    EGifSetGifVersion(g->file, true);
    check(g, EGifPutScreenDesc(g->file, g->raster.width, g->raster.height, 8, HD44780_RASTER_CLEAR,
                               &map));

    static const char looping[] = "NETSCAPE2.0", for_ever[] = {1, 0, 0};
    check(g, EGifPutExtensionLeader(g->file, APPLICATION_EXT_FUNC_CODE));
    check(g, EGifPutExtensionBlock(g->file, sizeof looping - 1, looping));
    check(g, EGifPutExtensionBlock(g->file, sizeof for_ever, for_ever));
    check(g, EGifPutExtensionTrailer(g->file));
}

gif_writer *gif_begin(FILE *out, const hd44780_panel *panel, hd44780_glass_colour colour) {
    gif_writer *g = must_allocate(sizeof *g);
    g->out = out;
    size_t pixels = hd44780_raster_init(&g->raster, panel, colour);
    hd44780_raster_paint_module(&g->raster, must_allocate(pixels));
    g->waiting = (hd44780_raster_box){0, 0, g->raster.width, g->raster.height};
    g->file = must_exist(EGifOpen(g, write_bytes, NULL));
    write_header(g);
    return g;
}

static void write_frame(gif_writer *g, int ticks) {
    GraphicsControlBlock control = {.DisposalMode = DISPOSE_DO_NOT,
                                    .DelayTime = ticks < SHORTEST_TICKS ? SHORTEST_TICKS : ticks,
                                    .TransparentColor = HD44780_RASTER_CLEAR};
    GifByteType block[4];
    int size = (int)EGifGCBToExtension(&control, block);
    check(g, EGifPutExtension(g->file, GRAPHICS_EXT_FUNC_CODE, size, block));

    hd44780_raster_box box = g->waiting;
    GifColorType colours[HD44780_RASTER_COLOURS];
    ColorMapObject map = colour_map(g, colours);
    hd44780_look normal = hd44780_normal_look(&g->raster.panel);
    check(g, EGifPutImageDesc(g->file, box.x, box.y, box.width, box.height, false,
                              looks_equal(&g->raster.look, &normal) ? NULL : &map));
    /* giflib would leak its copy of the map if the next frame had none. */
    GifFreeMapObject(g->file->Image.ColorMap);
    g->file->Image.ColorMap = NULL;
    GifPixelType *line = must_allocate((size_t)box.width);
    for (int y = box.y; y < box.y + box.height; y++) {
        for (int x = 0; x < box.width; x++)
            line[x] = g->opaque_as[g->raster.pixels[y * g->raster.width + box.x + x]];
        check(g, EGifPutLine(g->file, line, box.width));
    }
    free(line);
    g->waiting = (hd44780_raster_box){0};
}

static void stretch(int *start, int *size, int other_start, int other_size) {
    int end = *start + *size, other_end = other_start + other_size;
    if (*size == 0 || other_start < *start)
        *start = other_start;
    *size = (other_end > end ? other_end : end) - *start;
}

static void add_to_waiting(gif_writer *g, hd44780_raster_box box) {
    stretch(&g->waiting.x, &g->waiting.width, box.x, box.width);
    stretch(&g->waiting.y, &g->waiting.height, box.y, box.height);
}

static void paint_changes(gif_writer *g, const shot *glass) {
    const hd44780_panel *panel = &g->raster.panel;
    const hd44780_picture *picture = &glass->picture;
    bool new_look = !looks_equal(&g->raster.look, &glass->look);
    if (new_look) {
        hd44780_raster_set_look(&g->raster, glass->look);
        add_to_waiting(g, g->raster.glass);
    }
    for (unsigned cell = 0; cell < (unsigned)panel->rows * panel->columns; cell++)
        if (new_look || memcmp(g->shown.dots[cell], picture->dots[cell], panel->dot_rows) != 0)
            add_to_waiting(g, hd44780_raster_paint_cell(&g->raster, cell, picture->dots[cell]));
    g->shown = *picture;
}

bool gif_add(gif_writer *g, int64_t time_ns, const shot *glass) {
    if (g->frames == 0)
        g->start_ns = time_ns;
    uint64_t tick = ((uint64_t)time_ns - (uint64_t)g->start_ns) / NS_PER_TICK;
    if (tick > GIF_MAX_SECONDS * TICKS_PER_SECOND)
        return false;
    if (g->frames == 0 || !pictures_equal(&g->raster.panel, &g->shown, &glass->picture) ||
        !looks_equal(&g->raster.look, &glass->look)) {
        if (g->frames == GIF_MAX_FRAMES)
            return false;
        if (g->frames++ > 0)
            write_frame(g, (int)tick - g->frame_tick);
        g->frame_tick = (int)tick;
        paint_changes(g, glass);
    }
    g->last_tick = (int)tick;
    return true;
}

bool gif_end(gif_writer *g) {
    write_frame(g, g->last_tick - g->frame_tick + TICKS_PER_SECOND);
    check(g, EGifCloseFile(g->file, NULL));
    int error = g->error;
    free(g->raster.pixels);
    free(g);
    errno = error;
    return error == 0;
}
