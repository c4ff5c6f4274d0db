#include "hosts/serve.h"

#include "scenario/player.h"
#include "util/cleanup.h"
#include "util/pace.h"
#include "util/serial_port.h"

#include <errno.h>
#include <string.h>

enum {
    INSTRUCTION_PREFIX = 0xfe,
    FUNCTION_SET = 0x20,
    FUNCTION_SET_MASK = 0xe0,
    EIGHT_BITS = 0x10
};

/* A batch of bytes is followed by a rest, in which a whole frame shows their effect. */
enum { BATCH_SIZE = 256, REST_NS = 20000000 };

/* More than a pseudo-terminal holds: it only stops a client that never pauses. */
enum { LAST_BATCHES = 300 };

typedef struct {
    serial_port port;
    player player;
    bool running;
    bool prefixed; /* the next byte is an instruction */
} server;

static void act(server *s, statement item) {
    item.repeat = 1;
    s->running = s->running && player_do(&s->player, &item);
}

static void take_byte(server *s, uint8_t byte) {
    if (!s->prefixed && byte == INSTRUCTION_PREFIX) {
        s->prefixed = true;
        return;
    }
    /* How the chip is wired is the adapter's affair, whatever the client believes. */
    if (s->prefixed && (byte & FUNCTION_SET_MASK) == FUNCTION_SET)
        byte |= EIGHT_BITS;
    act(s, (statement){.kind = s->prefixed ? DO_CMD : DO_DATA, .count = 1, .bytes = &byte});
    s->prefixed = false;
}

static bool take_batch(server *s) {
    uint8_t bytes[BATCH_SIZE];
    size_t count = serial_read(&s->port, bytes, sizeof bytes);
    for (size_t i = 0; i < count; i++)
        take_byte(s, bytes[i]);
    return count > 0;
}

static void serve(server *s, bench *b, const serve_screen *screen) {
    pace clock = pace_start(bench_time(b));
    act(s, (statement){.kind = DO_INIT});
    while (s->running && !cleanup_stop_requested()) {
        take_batch(s);
        act(s, (statement){.kind = DO_WAIT, .time_ns = REST_NS});
        pace_wait(&clock, bench_time(b));
        screen->show(screen->context, b);
    }
    screen->stopping(screen->context);
    /* What was sent before the request to stop still counts. */
    for (int i = 0; i < LAST_BATCHES && s->running && take_batch(s); i++)
        continue;
}

static bench *open_server(server *s, const serve_options *own, const bench_options *options,
                          run_result *result) {
    if (!serial_open(&s->port))
        result_fail(result, RUN_BAD_INPUT, "cannot open a pseudo-terminal: %s", strerror(errno));
    else if (options->module.panel.chips > 1)
        result_fail(result, RUN_BAD_INPUT,
                    "--panel: a serial LCD has one E line, and a 40x4 needs two; try 40x2 or 20x4");
    else if (own->link && !serial_link(&s->port, own->link))
        result_fail(result, RUN_BAD_INPUT, "%s: cannot make the link: %s", own->link,
                    strerror(errno));
    else
        return bench_open(options, (bench_origin){.endless = true}, result);
    return NULL;
}

void host_serve(const serve_options *own, const bench_options *options, run_result *result) {
    cleanup_allow_stop_request();
    server s = {.running = true};
    bench *b = open_server(&s, own, options, result);
    if (b) {
        own->screen.started(own->screen.context, s.port.path);
        s.player = player_start(b, s.port.path, result);
        serve(&s, b, &own->screen);
        if (s.prefixed)
            result_note(result, "the last byte was 0xfe, and no instruction followed it");
        bench_close(b);
    }
    serial_close(&s.port);
}
