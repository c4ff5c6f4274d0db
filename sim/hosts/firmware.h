/* `lcdsim firmware`: a program on the soft CPU works the pins, directly or through a backpack. */
#ifndef SIM_HOSTS_FIRMWARE_H
#define SIM_HOSTS_FIRMWARE_H

#include "bench/options.h"

typedef struct {
    int64_t timeout_ns;
} firmware_options;

#define FIRMWARE_DEFAULTS                                                                          \
    { .timeout_ns = INT64_C(10000000000) }

void host_firmware(const char *path, const firmware_options *own, const bench_options *options,
                   run_result *result);

#endif
