/* `lcdsim serve`: a serial LCD. 0xfe says that the next byte is an instruction; any other is data.
 */
#ifndef SIM_HOSTS_SERVE_H
#define SIM_HOSTS_SERVE_H

#include "bench/options.h"

/* Whoever shows the server to its user. */
typedef struct {
    void (*started)(void *context, const char *port);
    void (*show)(void *context, const bench *b);
    void (*stopping)(void *context);
    void *context;
} serve_screen;

typedef struct {
    const char *link; /* a symbolic link to make to the pseudo-terminal, or NULL */
    serve_screen screen;
} serve_options;

void host_serve(const serve_options *own, const bench_options *options, run_result *result);

#endif
