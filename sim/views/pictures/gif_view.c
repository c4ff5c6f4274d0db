/* --gif: the run as an animation. */
#include "hd44780/time_text.h"
#include "util/memory.h"
#include "util/output_file.h"
#include "views/pictures/pictures.h"

#include <stdlib.h>

typedef struct {
    film film;
    const char *path;
    output_file file;
    gif_writer *writer;
    int64_t last_ns;
} gif_film;

static bool add_frame(film *f, int64_t time_ns, const shot *glass) {
    gif_film *g = (gif_film *)f;
    g->last_ns = time_ns;
    return gif_add(g->writer, time_ns, glass);
}

static void save(film *f, run_result *result) {
    gif_film *g = (gif_film *)f;
    bool written = gif_end(g->writer);
    if (result->journal.status != RUN_BAD_INPUT && !(written && output_commit(&g->file)))
        journal_cannot_write(&result->journal, g->path);
    output_discard(&g->file);
    if (f->full)
        result_note(result, "%s ends at %s: a GIF holds at most %d minutes and %d frames", g->path,
                    hd44780_time_text(g->last_ns).text, GIF_MAX_SECONDS / 60, GIF_MAX_FRAMES);
}

film *gif_film_open(const char *path, const hd44780_panel *panel, const view_style *style,
                    run_result *result) {
    gif_film *g = must_allocate(sizeof *g);
    if (!output_open(&g->file, path)) {
        journal_cannot_write(&result->journal, path);
        free(g);
        return NULL;
    }
    g->film = (film){.panel = *panel, .contrast = style->contrast, .show = add_frame, .end = save};
    g->path = path;
    g->writer = gif_begin(g->file.stream, panel, style->colour);
    return &g->film;
}

static observer *open_gif(bench *b, const void *settings, run_result *result) {
    const view_request *request = settings;
    film *f = gif_film_open(request->value, &bench_module(b)->config.panel, request->style, result);
    return f ? film_observe(f, b) : NULL;
}

static bool is_gif(const char *start) {
    return strncmp(start, "GIF89a", 6) == 0 || strncmp(start, "GIF87a", 6) == 0;
}

static const output_kind gif_output = {.name = "a GIF", .matches = is_gif};
const view gif_view = {.open = open_gif, .writes = &gif_output};
