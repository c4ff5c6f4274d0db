/* The glass as a row of frames, for the views that show it in time. */
#ifndef SIM_VIEWS_FILM_H
#define SIM_VIEWS_FILM_H

#include "views/view.h"

#include <string.h>

enum { FILM_PERIOD_NS = 20000000 };

/* The glass at one moment: which dots are lit, and how dark they are drawn. */
typedef struct {
    hd44780_picture picture;
    hd44780_look look;
} shot;

shot shot_of_bench(const bench *b, unsigned contrast);

static inline bool pictures_equal(const hd44780_panel *panel, const hd44780_picture *a,
                                  const hd44780_picture *b) {
    return memcmp(a->dots, b->dots, sizeof a->dots[0] * panel->rows * panel->columns) == 0;
}

static inline bool looks_equal(const hd44780_look *a, const hd44780_look *b) {
    return memcmp(a, b, sizeof *a) == 0;
}

/* The first member of a view's own struct, which starts as all zeros. */
typedef struct film film;
struct film {
    observer observer;

    /* The view sets these four. `show` gives false once it has no use for more frames. */
    hd44780_panel panel;
    unsigned contrast;
    bool (*show)(film *f, int64_t time_ns, const shot *glass);
    void (*end)(film *f, run_result *result);

    const bench *bench;
    shot shown, held; /* a shot is held until the next one tells if it is torn */
    bool holding, skipped, full;
    int64_t held_ns;
};

/* Takes a frame from the bench every FILM_PERIOD_NS, and one more as the run ends. */
observer *film_observe(film *f, const bench *b);

/* What that observer does. The first gives false once the film is full; the second frees `f`. */
bool film_frame(film *f, int64_t time_ns, const shot *glass);
void film_close(film *f, run_result *result);

#endif
