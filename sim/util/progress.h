/* A line on the terminal that shows how far a long run has come. */
#ifndef SIM_UTIL_PROGRESS_H
#define SIM_UTIL_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct {
    FILE *terminal; /* NULL: show nothing */
    int64_t due_ms;
    bool shown;
} progress;

/* `now_ms` is the time on the wall, as from progress_clock_ms(). */
progress progress_start(FILE *terminal, int64_t now_ms);
int64_t progress_clock_ms(void);

/* Nothing shows for the first two seconds. */
void progress_show(progress *p, int64_t now_ms, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void progress_erase(progress *p);

#endif
