#include "util/progress.h"

#include "util/pace.h"

#include <stdarg.h>

enum { QUIET_MS = 2000, REDRAW_MS = 200 };

#define ERASE_LINE "\r\033[K"

progress progress_start(FILE *terminal, int64_t now_ms) {
    return (progress){terminal, now_ms + QUIET_MS, false};
}

int64_t progress_clock_ms(void) {
    return wall_clock_ns() / 1000000;
}

void progress_show(progress *p, int64_t now_ms, const char *format, ...) {
    if (!p->terminal || now_ms < p->due_ms)
        return;
    p->due_ms = now_ms + REDRAW_MS;
    p->shown = true;
    fputs(ERASE_LINE, p->terminal);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(p->terminal, format, arguments);
    va_end(arguments);
    fflush(p->terminal);
}

void progress_erase(progress *p) {
    if (p->shown) {
        fputs(ERASE_LINE, p->terminal);
        fflush(p->terminal);
    }
    p->shown = false;
}
