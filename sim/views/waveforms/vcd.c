/* The VCD format of IEEE 1364, with four states and no extension but $timezero. */
#include "views/waveforms/trace.h"

#include "util/memory.h"
#include "util/seal.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_LINE = TRACE_TEXT_SIZE * 8 + 16 };

static bool is_own_vcd(const char *start) {
    static const char version[] = "$version lcdsim ";
    return strncmp(start, version, strlen(version)) == 0;
}

const output_kind vcd_output = {"a VCD just as lcdsim wrote it", is_own_vcd, true};

void vcd_flush(vcd_writer *v) {
    for (size_t i = 0; i < COUNT_OF(v->streams); i++)
        if (v->streams[i])
            fwrite(v->buffer, 1, v->used, v->streams[i]);
    v->flushed += v->used;
    v->used = 0;
}

static char *begin_line(vcd_writer *v) {
    if (v->used > sizeof v->buffer - LONGEST_LINE)
        vcd_flush(v);
    return v->buffer + v->used;
}

static void end_line(vcd_writer *v, char *end) {
    *end++ = '\n';
    v->used = (size_t)(end - v->buffer);
}

void vcd_text(vcd_writer *v, const char *text) {
    for (; *text; text++) {
        *begin_line(v) = *text;
        v->used++;
    }
}

static void put_new(vcd_writer *v, char *text) {
    vcd_text(v, text);
    free(text);
}

void vcd_time(vcd_writer *v, uint64_t time) {
    char digits[20], *end = begin_line(v);
    size_t count = 0;
    do
        digits[count++] = (char)('0' + time % 10);
    while ((time /= 10) > 0);
    *end++ = '#';
    while (count > 0)
        *end++ = digits[--count];
    end_line(v, end);
}

static char *begin_value(vcd_writer *v, const trace_signal *s) {
    char *end = begin_line(v);
    if (s->signal.width > 1)
        *end++ = 'b';
    return end;
}

static void end_value(vcd_writer *v, const trace_signal *s, char *end) {
    if (s->signal.width > 1)
        *end++ = ' ';
    for (const char *c = s->code; *c; c++)
        *end++ = *c;
    end_line(v, end);
}

static char *put_bits(char *end, uint64_t bits, uint64_t driven, unsigned width) {
    while (width-- > 0)
        *end++ = "zz01"[(driven >> width & 1) * 2 + (bits >> width & 1)];
    return end;
}

void vcd_value(vcd_writer *v, const trace_signal *s) {
    char *end = begin_value(v, s);
    if (s->signal.kind == WAVE_BITS)
        end = put_bits(end, s->bits, s->driven, s->signal.width);
    else
        for (const char *c = s->text[0] ? s->text : " "; *c; c++)
            end = put_bits(end, (uint8_t)*c, UINT64_MAX, 8);
    end_value(v, s, end);
}

void vcd_unknown(vcd_writer *v, const trace_signal *s) {
    char *end = begin_value(v, s);
    *end++ = 'x';
    end_value(v, s, end);
}

/* Codes leave out '#' and '$', which simple readers take for the start of a time or a keyword. */
static void make_code(char *code, size_t number) {
    enum { FIRST = '%', DIGITS = '~' - FIRST + 1 };
    do
        *code++ = (char)(FIRST + number % DIGITS);
    while ((number /= DIGITS) > 0);
    *code = '\0';
}

static int by_scope(const void *left, const void *right) {
    const trace_signal *a = *(const trace_signal *const *)left;
    const trace_signal *b = *(const trace_signal *const *)right;
    int order = strcmp(a->signal.scope, b->signal.scope);
    return order ? order : (a > b) - (a < b);
}

static const char *after_part(const char *scope) {
    scope += strcspn(scope, ".");
    return *scope ? scope + 1 : scope;
}

static void change_scope(vcd_writer *v, const char *from, const char *to) {
    while (*from && strcspn(from, ".") == strcspn(to, ".") &&
           strncmp(from, to, strcspn(from, ".")) == 0) {
        from = after_part(from);
        to = after_part(to);
    }
    for (; *from; from = after_part(from))
        vcd_text(v, "$upscope $end\n");
    for (; *to; to = after_part(to))
        put_new(v, must_format("$scope module %.*s $end\n", (int)strcspn(to, "."), to));
}

void vcd_header(vcd_writer *v, const trace *t) {
    vcd_text(v, "$version " SEAL_BLANK " $end\n$timescale 1ns $end\n");
    if (t->zero_ns != 0)
        put_new(v, must_format("$timezero %" PRId64 " $end\n", t->zero_ns));

    trace_signal **sorted = must_allocate(t->count * sizeof(trace_signal *));
    for (size_t i = 0; i < t->count; i++) {
        sorted[i] = &t->signals[i];
        make_code(sorted[i]->code, i);
    }
    qsort(sorted, t->count, sizeof(trace_signal *), by_scope);

    const char *scope = "";
    for (size_t i = 0; i < t->count; i++) {
        const wave_signal *s = &sorted[i]->signal;
        change_scope(v, scope, s->scope);
        scope = s->scope;
        put_new(v, must_format("$var wire %u %s %s", s->width, sorted[i]->code, s->name));
        if (s->width > 1)
            put_new(v, must_format(" [%u:0]", s->width - 1));
        vcd_text(v, " $end\n");
    }
    change_scope(v, scope, "");
    vcd_text(v, "$enddefinitions $end\n");
    free(sorted);
}
