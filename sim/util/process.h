/* Finding and starting other programs. */
#ifndef SIM_UTIL_PROCESS_H
#define SIM_UTIL_PROCESS_H

#include <sys/types.h>

/* The folder that holds this program, for the caller to free. NULL if the system does not say. */
char *process_own_folder(void);

enum { PROCESS_DISCARD = -1 };

/* Starts arguments[0], which is looked for in PATH. Its standard output and its standard error go
 * to these descriptors, or with PROCESS_DISCARD nowhere. Returns its id, or -1 with errno set. */
pid_t process_start(char *const arguments[], int output, int errors);

#endif
