/* What the C and the worker's script, worker/engine.js, ask of each other. */
#ifndef SIM_WEB_ENGINE_BROWSER_H
#define SIM_WEB_ENGINE_BROWSER_H

#include <stddef.h>
#include <stdint.h>

#ifdef __wasm__
#define FROM_BROWSER(name) __attribute__((import_module("browser"), import_name(#name))) name
#define FOR_BROWSER(name) __attribute__((export_name(#name))) name
#else /* the linter */
#define FROM_BROWSER(name) name
#define FOR_BROWSER(name) name
#endif

/* Offsets and times cross as doubles, which are JavaScript's numbers. */

/* A run has one file. Reading gives the number of bytes, 0 at the end, or -1. */
double FROM_BROWSER(browser_file_size)(void);
int FROM_BROWSER(browser_file_read)(double offset, void *bytes, size_t size);

/* Starts on a member of that file, as a zip file's directory describes it. Reading gives 0 once all
 * of it has come and its size and CRC are right, and -1 if it is damaged. */
void FROM_BROWSER(browser_unpack_start)(double offset, double packed_size, double size,
                                        uint32_t crc, int deflated);
int FROM_BROWSER(browser_unpack_read)(void *bytes, size_t size);

/* A picture of the module, with four bytes to a pixel. */
void FROM_BROWSER(browser_take_picture)(const uint8_t *rgba, int width, int height);
/* The answer to the call in progress, as JSON. */
void FROM_BROWSER(browser_take_answer)(const char *json, size_t size);

/* Room for the words of page_run(). */
char *FOR_BROWSER(page_allocate)(size_t size);

/* Runs one command line of lcdsim, given as `count` words that each end with a NUL. An instance
 * serves one run. Of a long one it keeps the part around this time and this row of the list. */
void FOR_BROWSER(page_run)(char *words, int count, double time_ns, double row);

/* Whether that part holds the moment. A moment is a row, or else, if `row` is negative, a time. */
int FOR_BROWSER(page_has_kept)(double time_ns, double row);

/* Gives the picture of a moment, and answers with the transfers and the pins around it. */
void FOR_BROWSER(page_look)(double time_ns, double row);

#endif
