/* GTKWave's save file: the dump's path, the zoom, the markers, and the signals in their groups. */
#include "views/waveforms/trace.h"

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

enum { WINDOW_WIDTH = 1400, WINDOW_HEIGHT = 780, NAMES_WIDTH = 260, WAVE_PIXELS = 1100 };
enum { PIXELS_AT_ZOOM_0 = 200 }; /* for one unit of time; each step of zoom halves it */
enum { NAMED_MARKERS = 26 };

/* What the window spans: a few E pulses, or about ten transfers with their words legible. */
enum { PULSES_NS = 5000, TRANSFERS_NS = 800000 };

typedef struct {
    const char *name;
    int64_t time_ns, span_ns;
} marker;

static bool is_covered(const trace *t, int64_t time_ns) {
    return time_ns >= t->from_ns && time_ns <= t->to_ns;
}

/* The last one is the most important. */
static size_t find_markers(const trace *t, const run_result *result, marker markers[2]) {
    size_t count = 0;
    for (hd44780_rule rule = 0; rule < HD44780_RULE_COUNT; rule++) {
        const hd44780_finding *finding = &result->module.findings[rule];
        if (finding->count == 0 || !is_covered(t, finding->time_ns) ||
            (count > 0 && finding->time_ns >= markers[0].time_ns))
            continue;
        bool within_a_transfer = rule >= HD44780_ADDRESS_SETUP && rule <= HD44780_BUS_FIGHT;
        markers[0] = (marker){hd44780_rule_name(rule), finding->time_ns,
                              within_a_transfer ? PULSES_NS : TRANSFERS_NS};
        count = 1;
    }
    if (result->mismatch.found && is_covered(t, result->mismatch.time_ns))
        markers[count++] = (marker){"mismatch", result->mismatch.time_ns, TRANSFERS_NS / 4};
    return count;
}

static void print_position(FILE *out, const trace *t, const run_result *result) {
    marker markers[2];
    size_t count = find_markers(t, result, markers);
    marker focus = count ? markers[count - 1] : (marker){NULL, t->last_words_ns, TRANSFERS_NS};

    int64_t length_ns = t->to_ns - t->from_ns;
    int64_t span_ns = length_ns > 0 && length_ns < focus.span_ns ? length_ns : focus.span_ns;
    int64_t start_ns = focus.time_ns - (count ? span_ns / 2 : span_ns * 7 / 8);
    /* GTKWave goes back to time 0 if the window would pass the end of the dump. */
    if (start_ns > t->to_ns - span_ns)
        start_ns = t->to_ns - span_ns;
    if (start_ns < t->from_ns)
        start_ns = t->from_ns;
    fprintf(out, "[timestart] %" PRId64 "\n", start_ns - t->zero_ns);
    fprintf(out, "*%f %" PRId64, -log2((double)span_ns * PIXELS_AT_ZOOM_0 / WAVE_PIXELS),
            count ? focus.time_ns - t->zero_ns : -1);
    for (size_t i = 0; i < NAMED_MARKERS; i++)
        fprintf(out, " %" PRId64, i < count ? markers[i].time_ns - t->zero_ns : -1);
    fputc('\n', out);
    for (size_t i = 0; i < count; i++)
        fprintf(out, "[markername] %c%s\n", (int)('A' + i), markers[i].name);
}

static bool in_group(const trace_signal *s, const char *group) {
    return s->signal.group && strcmp(s->signal.group, group) == 0;
}

static void print_group(FILE *out, const trace *t, const char *group) {
    fprintf(out, "@%x\n-%s\n", GROUP_BEGIN | COMMENT, group);
    for (size_t i = 0; i < t->count; i++) {
        const wave_signal *s = &t->signals[i].signal;
        if (!in_group(&t->signals[i], group))
            continue;
        unsigned format = s->kind == WAVE_TEXT ? ASCII : s->width > 1 ? HEXADECIMAL : BINARY;
        fprintf(out, "@%x\n%s.%s", format | RIGHT_JUSTIFIED, s->scope, s->name);
        if (s->width > 1)
            fprintf(out, "[%u:0]", s->width - 1);
        fputc('\n', out);
    }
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
            WINDOW_HEIGHT, NAMES_WIDTH);
    print_position(file.stream, t, result);
    print_groups(file.stream, t);
    return output_commit(&file);
}

void gtkw_save(const trace *t, const char *dump_path, run_result *result) {
    char *path = gtkw_path(dump_path);
    if (gtkw_is_users(path))
        result_note(result, "kept %s, a view that you made or edited; delete it to get a new one",
                    path);
    else if (!write_view(t, dump_path, path, result))
        journal_cannot_write(&result->journal, path);
    free(path);
}
