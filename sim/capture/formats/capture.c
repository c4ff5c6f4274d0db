#include "capture/formats/numbers.h"
#include "capture/formats/reader.h"
#include "util/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void fail_with(const capture *c, const char *format, va_list arguments) {
    if (c->text && text_failed(c->text))
        return; /* the true cause has been given */
    char *cause = must_vformat(format, arguments);
    if (c->line > 0 && !c->binary)
        journal_fail(c->journal, RUN_BAD_INPUT, "%s:%" PRIu64 ": %s", c->path, c->line, cause);
    else
        journal_fail(c->journal, RUN_BAD_INPUT, "%s: %s", c->path, cause);
    free(cause);
}

bool capture_fail(const capture *c, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fail_with(c, format, arguments);
    va_end(arguments);
    return false;
}

bool capture_fail_unless_cut(capture *c, const char *format, ...) {
    if (text_unended(c->text)) {
        journal_note(c->journal,
                     "the file is cut off in its last line (%" PRIu64
                     "); it was replayed up to there",
                     c->line);
        return true;
    }
    va_list arguments;
    va_start(arguments, format);
    fail_with(c, format, arguments);
    va_end(arguments);
    return false;
}

capture_signal *capture_add_signal(capture *c, const char *scope, const char *name,
                                   uint32_t width) {
    if (c->signal_count == CAPTURE_MAX_SIGNALS) {
        capture_fail(c, "over the limit of %d signals; dump only the scope with the display's pins",
                     CAPTURE_MAX_SIGNALS);
        return NULL;
    }
    c->signals = must_grow(c->signals, &c->signal_capacity, c->signal_count, sizeof *c->signals);
    capture_signal *signal = &c->signals[c->signal_count];
    *signal = (capture_signal){.net = c->signal_count++, .scope = scope};
    signal->name = must_format("%s", name);

    int32_t left = 0, right = 0;
    size_t length = range_parse(name, &left, &right);
    uint32_t span = (uint32_t)abs(left - right) + 1;
    if (name[length] && (width == 0 || width == span)) {
        signal->name[length] = '\0';
        signal->ranged = true;
        signal->width = span;
        signal->left = left;
        signal->right = right;
    } else {
        signal->width = width ? width : 1;
        signal->left = (int32_t)signal->width - 1;
    }
    return signal;
}

void capture_state_rate(capture *c, uint64_t hertz) {
    if (c->sample_period_ns < 0 && hertz > 0)
        c->sample_period_ns = (int64_t)((NS_PER_SECOND + hertz - 1) / hertz);
}

bool capture_levels(capture *c, int64_t time_ns, uint64_t levels) {
    c->end_ns = time_ns;
    if (c->started && levels == c->levels)
        return true;
    c->started = true;
    c->levels = levels;
    return c->listener.step(c->listener.context, time_ns, levels);
}

void capture_progress(const capture *c, uint64_t done, uint64_t total) {
    if (c->listener.progress)
        c->listener.progress(c->listener.context, total ? (double)done / (double)total : -1);
}

/* A VCD has a line that starts with a keyword, though perhaps not its first. */
static bool is_vcd(const char *text, size_t size) {
    for (const char *end = text + size; text < end;
         text = memchr(text, '\n', (size_t)(end - text)), text++) {
        text += strspn(text, " \t");
        if (text[0] == '$' && text[1] >= 'a' && text[1] <= 'z')
            return true;
    }
    return false;
}

static bool open_text(capture *c) {
    c->text = text_adopt(dup(c->descriptor), c->path, c->journal);
    size_t size;
    const char *text = text_peek(c->text, &size);
    if (!text)
        return capture_fail(c, "the file is empty");
    return is_vcd(text, size) ? vcd_open(c) : csv_open(c);
}

static bool open_by_content(capture *c) {
    char start[9] = "no magic";
    if (pread(c->descriptor, start, sizeof start, 0) < 0)
        return open_text(c); /* a pipe */
    if (memcmp(start, "PK\3\4", 4) == 0)
        return sigrok_open(c);
    /* An FST file starts with its header block of 329 bytes, or with a packed copy of itself. */
    if (memcmp(start, "\0\0\0\0\0\0\0\x01\x49", 9) == 0 || memcmp(start, "\xfe\0\0\0", 4) == 0)
        return fst_open(c);
    if (memcmp(start, "\x1f\x8b", 2) == 0)
        return capture_fail(c, "it is packed with gzip; unpack it, or pipe it from zcat into "
                               "`lcdsim replay /dev/stdin`");
    if (memcmp(start, "<SALEAE>", 8) == 0)
        return capture_fail(c, "this is Saleae's binary export; export the capture as CSV");
    return open_text(c);
}

capture *capture_open(const char *path, int64_t sample_period_ns, journal *journal) {
    capture *c = must_allocate(sizeof *c);
    c->path = path;
    c->journal = journal;
    c->sample_period_ns = sample_period_ns;
    c->descriptor = open(path, O_RDONLY | O_CLOEXEC);
    struct stat status;
    if (c->descriptor < 0 || fstat(c->descriptor, &status) != 0) {
        capture_fail(c, "cannot be opened: %s", strerror(errno));
    } else {
        c->size = S_ISREG(status.st_mode) ? (uint64_t)status.st_size : 0;
        if (open_by_content(c)) {
            c->sample_period_ns = c->sample_period_ns < 0 ? 0 : c->sample_period_ns;
            return c;
        }
    }
    capture_close(c);
    return NULL;
}

bool capture_read(capture *c, const capture_taps *taps, capture_listener listener) {
    c->taps = taps;
    c->listener = listener;
    return c->read(c) && !(c->text && text_failed(c->text));
}

void capture_close(capture *c) {
    if (!c)
        return;
    text_close(c->text);
    if (c->release)
        c->release(c);
    if (c->descriptor >= 0)
        close(c->descriptor);
    for (size_t i = 0; i < c->signal_count; i++)
        free(c->signals[i].name);
    free(c->signals);
    free(c);
}
