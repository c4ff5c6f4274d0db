#include "views/film.h"

#include <stdlib.h>

shot shot_of_bench(const bench *b, unsigned contrast) {
    shot glass = {.look = hd44780_module_look(bench_module(b), contrast)};
    bench_picture(b, &glass.picture);
    return glass;
}

static void show_held(film *f) {
    f->shown = f->held;
    f->full = f->full || !f->show(f, f->held_ns, &f->shown);
}

/* Caught in mid-scan: each dot is that of the picture before or of the one after. Liquid crystal is
 * too slow to show that, but in a film it would flash. */
static bool held_is_torn(const film *f, const hd44780_picture *next) {
    const hd44780_picture *held = &f->held.picture, *shown = &f->shown.picture;
    for (unsigned cell = 0; cell < (unsigned)f->panel.rows * f->panel.columns; cell++)
        for (unsigned y = 0; y < f->panel.dot_rows; y++) {
            uint8_t dots = held->dots[cell][y];
            if ((dots ^ shown->dots[cell][y]) & (dots ^ next->dots[cell][y]))
                return false;
        }
    return !pictures_equal(&f->panel, held, shown) && !pictures_equal(&f->panel, held, next);
}

bool film_frame(film *f, int64_t time_ns, const shot *glass) {
    if (f->holding) {
        /* Never two in a row: a bar that grows steadily looks torn all the time. */
        f->skipped = !f->skipped && held_is_torn(f, &glass->picture);
        if (f->skipped)
            f->held.picture = f->shown.picture;
        show_held(f);
    }
    f->held = *glass;
    f->held_ns = time_ns;
    f->holding = true;
    return !f->full;
}

void film_close(film *f, run_result *result) {
    if (f->holding && result->journal.status != RUN_BAD_INPUT)
        show_held(f);
    if (f->end)
        f->end(f, result);
    free(f);
}

static void take_frame(observer *o) {
    film *f = (film *)o;
    int64_t time_ns = bench_time(f->bench);
    shot glass = shot_of_bench(f->bench, f->contrast);
    o->wake_ns = film_frame(f, time_ns, &glass) ? time_ns + FILM_PERIOD_NS : TIME_NEVER;
}

static void take_last_frame(observer *o, run_result *result) {
    if (result->ran)
        take_frame(o);
    film_close((film *)o, result);
}

observer *film_observe(film *f, const bench *b) {
    f->bench = b;
    f->observer = (observer){.wake = take_frame,
                             .wake_ns = bench_time(b),
                             .works_all_the_time = true,
                             .close = take_last_frame};
    return &f->observer;
}
