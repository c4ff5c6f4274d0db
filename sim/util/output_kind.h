/* Which files an output may replace: those that hold nothing, or only earlier output of its kind.
 */
#ifndef SIM_UTIL_OUTPUT_KIND_H
#define SIM_UTIL_OUTPUT_KIND_H

#include <stdbool.h>

typedef struct {
    const char *name; /* "a PNG picture" */
    /* `start` has the file's first bytes, filled up with zeros to OUTPUT_START_SIZE. */
    bool (*matches)(const char *start);
    bool sealed; /* if the file has a seal, that must be intact too: see seal.h */
} output_kind;

enum { OUTPUT_START_SIZE = 1024 };

bool output_may_replace(const char *path, const output_kind *kind);

#endif
