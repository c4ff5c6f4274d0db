/* GTKWave's save file: the dump's path, the zoom, the markers, and the signals in their groups. */
#include "views/waveforms/viewport.h"

#include "util/memory.h"
#include "util/seal.h"
#include "util/text.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The flags that stand before a line, in hexadecimal after an @. */
enum {
    HEXADECIMAL = 0x2,
    BINARY = 0x8,
    RIGHT_JUSTIFIED = 0x20,
    COMMENT = 0x200,
    ASCII = 0x800,
    GROUP_BEGIN = 0x800000,
    GROUP_END = 0x1000000
};

enum { WINDOW_WIDTH = 1500, WINDOW_HEIGHT = 820, BORDER_PIXELS = 40 }; /* rather too few */
enum { PIXELS_AT_ZOOM_0 = 200 }; /* for one unit of time; each step of zoom halves it */
enum { RED = 1 };

/* The pane of names also has the values at the cursor, and must fit a row of the screen. */
static int names_width(const run_result *result) {
    enum { NAME_PIXELS = 135, CHARACTER_PIXELS = 8, FEWEST = 30, MOST = 42 };
    int characters = result->module.config.panel.columns + 2;
    characters = characters < FEWEST ? FEWEST : characters > MOST ? MOST : characters;
    return NAME_PIXELS + characters * CHARACTER_PIXELS;
}

static void print_position(FILE *out, const trace *t, const run_result *result) {
    viewport v = viewport_choose(t, result);
    int wave_pixels = WINDOW_WIDTH - BORDER_PIXELS - names_width(result);
    fprintf(out, "[timestart] %" PRId64 "\n", v.start_ns - t->zero_ns);
    fprintf(out, "*%f %" PRId64, -log2((double)v.span_ns * PIXELS_AT_ZOOM_0 / wave_pixels),
            v.cursor_ns - t->zero_ns);
    for (size_t i = 0; i < NAMED_MARKERS; i++)
        fprintf(out, " %" PRId64, i < v.marker_count ? v.markers[i].time_ns - t->zero_ns : -1);
    fputc('\n', out);
    for (size_t i = 0; i < v.marker_count; i++)
        fprintf(out, "[markername] %c%s\n", (int)('A' + i), v.markers[i].name);
}

static void print_signal(FILE *out, const trace_signal *shown) {
    const wave_signal *s = &shown->signal;
    unsigned format = s->kind == WAVE_TEXT ? ASCII : s->width > 1 ? HEXADECIMAL : BINARY;
    fprintf(out, "@%x\n", format | RIGHT_JUSTIFIED);
    if (shown->red)
        fprintf(out, "[color] %d\n", RED);
    if (shown->high_nibble_only) {
        /* A vector made of single bits, which GTKWave counts from the left. */
        fprintf(out, "#{%s.%s[7:4]}", s->scope, s->name);
        for (int place = 0; place < 4; place++)
            fprintf(out, " (%d)%s.%s[7:0]", place, s->scope, s->name);
    } else {
        if (s->kind == WAVE_TEXT)
            fprintf(out, "+{%s} ", s->name); /* its count of bits would only puzzle */
        fprintf(out, "%s.%s", s->scope, s->name);
        if (s->width > 1)
            fprintf(out, "[%u:0]", s->width - 1);
    }
    fputc('\n', out);
}

static bool in_group(const trace_signal *s, const char *group) {
    return s->signal.group && strcmp(s->signal.group, group) == 0;
}

static void print_group(FILE *out, const trace *t, const char *group) {
    fprintf(out, "@%x\n-%s\n", GROUP_BEGIN | COMMENT, group);
    for (size_t i = 0; i < t->count; i++)
        if (in_group(&t->signals[i], group))
            print_signal(out, &t->signals[i]);
    fprintf(out, "@%x\n-%s\n", GROUP_END | COMMENT, group);
}

static void print_groups(FILE *out, const trace *t) {
    for (size_t i = 0; i < t->count; i++) {
        const char *group = t->signals[i].signal.group;
        size_t first = 0;
        while (group && !in_group(&t->signals[first], group))
            first++;
        if (group && first == i)
            print_group(out, t, group);
    }
}

/* From both full paths GTKWave finds the dump from any folder, even after the pair has moved. */
static void print_path(FILE *out, const char *key, const char *path) {
    const char *slash = strrchr(path, '/');
    char *folder = must_format("%.*s.", slash ? (int)(slash + 1 - path) : 0, path);
    char *full = realpath(folder, NULL);
    if (full && !strchr(full, '\n') && !strchr(path, '\n'))
        fprintf(out, "[%s] \"%s/%s\"\n", key, full, slash ? slash + 1 : path);
    free(full);
    free(folder);
}

char *gtkw_path(const char *dump_path) {
    const char *dot = strrchr(dump_path, '.');
    bool has_ending = dot && !strchr(dot, '/') && strcasecmp(dot, ".gtkw") != 0;
    size_t length = has_ending ? (size_t)(dot - dump_path) : strlen(dump_path);
    return must_format("%.*s.gtkw", (int)length, dump_path);
}

/* A line that GTKWave passes over, and leaves out when it saves the view again. */
#define HEADING "[*] "

static bool is_own_view(const char *start) {
    return strncmp(start, HEADING "lcdsim ", strlen(HEADING "lcdsim ")) == 0;
}

bool gtkw_is_users(const char *path) {
    static const output_kind view_output = {"a view", is_own_view, true};
    return !output_may_replace(path, &view_output);
}

static bool write_view(const trace *t, const char *dump_path, const char *path,
                       const run_result *result) {
    output_file file;
    if (!output_open(&file, path))
        return false;
    file.sealed = true;
    fputs(HEADING SEAL_BLANK "\n", file.stream);
    print_path(file.stream, "dumpfile", dump_path);
    print_path(file.stream, "savefile", path);
    fprintf(file.stream, "[size] %d %d\n[signals_width] %d\n[sst_expanded] 0\n", WINDOW_WIDTH,
            WINDOW_HEIGHT, names_width(result));
    print_position(file.stream, t, result);
    print_groups(file.stream, t);
    return output_commit(&file);
}

void gtkw_save(const trace *t, const char *dump_path, run_result *result) {
    char *path = gtkw_path(dump_path);
    if (gtkw_is_users(path))
        result_note(result,
                    "kept %s, since it may be a view of your own; delete it to get a new one",
                    path);
    else if (!write_view(t, dump_path, path, result))
        journal_cannot_write(&result->journal, path);
    free(path);
}
