/* --live: the glass in the terminal, at the display's own pace. */
#include "util/memory.h"
#include "util/pace.h"
#include "views/film.h"
#include "views/text/live.h"

typedef struct {
    film film;
    live_panel panel;
    pace pace;
} live_film;

static bool draw_frame(film *f, int64_t time_ns, const shot *glass) {
    live_film *live = (live_film *)f;
    if (!live->panel.begun)
        live->pace = pace_start(time_ns);
    pace_wait(&live->pace, time_ns);
    live_show(&live->panel, time_ns, glass);
    return true;
}

static observer *open_live(bench *b, const void *settings, run_result *result) {
    const view_request *request = settings;
    const hd44780_config *config = &bench_module(b)->config;
    (void)result;
    live_film *live = must_allocate(sizeof *live);
    live->film =
        (film){.panel = config->panel, .contrast = request->style->contrast, .show = draw_frame};
    live_begin(&live->panel, config, request->style, true);
    return film_observe(&live->film, b);
}

const view live_view = {.open = open_live};
