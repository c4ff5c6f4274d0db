/* `lcdsim random`: a seeded stream of legal and illegal traffic. */
#ifndef SIM_HOSTS_RANDOM_H
#define SIM_HOSTS_RANDOM_H

#include "bench/options.h"
#include "util/output_kind.h"

typedef struct {
    uint64_t seed, transfers;
    uint64_t restart_every; /* about so many transfers between restarts of the scan; 0: none */
    const char *save;       /* where to write the stream as a scenario file, or NULL */
} random_options;

extern const output_kind saved_stream_output;

#define RANDOM_DEFAULTS                                                                            \
    { .seed = 1, .transfers = 10000 }

void host_random(const random_options *own, const bench_options *options, run_result *result);

#endif
