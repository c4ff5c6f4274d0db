/* Saves a recording as an analyser or a simulator would. */
#ifndef TESTS_DIAGNOSIS_FILES_H
#define TESTS_DIAGNOSIS_FILES_H

#include "recording.h"

typedef enum { FILE_VCD, FILE_CSV, FILE_SIGROK } file_format;

typedef struct {
    file_format format;
    int64_t hertz; /* 0 for a simulator, whose file is a VCD */
    bool named;
    int64_t tick_ps; /* what a simulator's file says that a ns lasts; 0 for 1000 */
} file_style;

/* A usual rate with at least `tenths` tenths of a sample in the recording's finest level. */
int64_t choose_rate(const recording *r, unsigned tenths);

/* The channels are in any order. Returns the path, which is `stem` and an ending, as a new string.
 */
char *save_recording(const recording *r, file_style style, const char *stem);

#endif
