/* What wave.c shares with the writers of the dump and of its view. */
#ifndef SIM_VIEWS_WAVEFORMS_TRACE_H
#define SIM_VIEWS_WAVEFORMS_TRACE_H

#include "util/output_file.h"
#include "views/waveforms/wave.h"

/* Text is dumped as a vector of ASCII bytes: unlike GTKWave's string type, any tool reads it. */
enum { TRACE_TEXT_SIZE = 96, TRACE_USUAL_TEXT_SIZE = 40 };
enum { TRACE_FIRST_TRANSFERS = 32 };

typedef struct {
    wave_signal signal; /* with strings of its own, and the width of the dumped vector */
    char code[8];       /* its identifier in the VCD */
    unsigned bytes;     /* of *signal.value; 0 for text */
    uint64_t bits, driven;
    char text[TRACE_TEXT_SIZE + 1];
    const void *variable; /* signal.value, even after the signal has been dropped */
    bool red, high_nibble_only;
    size_t share; /* fast signals of one group draw on one share of the file */
} trace_signal;

typedef struct {
    trace_signal *signals;
    size_t count;
    int64_t zero_ns;        /* the true time of the dump's time 0 */
    int64_t from_ns, to_ns; /* the true times that it covers */
    int64_t transfer_ns[TRACE_FIRST_TRANSFERS];
    size_t transfers;
} trace;

/* vcd.c: the text of the dump, sent to one or two streams. */
typedef struct {
    FILE *streams[2]; /* either may be NULL */
    uint64_t flushed;
    size_t used;
    char buffer[1 << 16];
} vcd_writer;

void vcd_header(vcd_writer *v, const trace *t); /* gives each signal its code */
void vcd_text(vcd_writer *v, const char *text);
void vcd_time(vcd_writer *v, uint64_t time);
void vcd_value(vcd_writer *v, const trace_signal *s);
void vcd_unknown(vcd_writer *v, const trace_signal *s);
void vcd_flush(vcd_writer *v);

static inline uint64_t vcd_size(const vcd_writer *v) {
    return v->flushed + v->used;
}

/* fst.c: a VCD in a scratch folder, which GTKWave's vcd2fst converts at the end. */
typedef struct {
    FILE *vcd;
    char *folder, *vcd_path, *fst_path, *hierarchy_path;
} fst_scratch;

/* These two return false with the cause in `result`. `name` is for the message. */
bool fst_begin(fst_scratch *scratch, const char *name, run_result *result);
bool fst_convert(fst_scratch *scratch, FILE *out, const char *name, run_result *result);
void fst_end(fst_scratch *scratch); /* harmless on one that is zeroed */

/* gtkw.c: writes the view beside a dump that exists. A failure goes into `result`. */
void gtkw_save(const trace *t, const char *dump_path, run_result *result);

#endif
