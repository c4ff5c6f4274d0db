/* A checksum near the start of a file, which tells later whether it is still as we wrote it. */
#ifndef SIM_UTIL_SEAL_H
#define SIM_UTIL_SEAL_H

#include <stdbool.h>

/* Whoever writes the file puts this within its first SEAL_WITHIN bytes. */
#define SEAL_BLANK "lcdsim seal ----------------"
enum { SEAL_WITHIN = 512 };

/* Fills in the blank, if the finished file has one. False, with errno set, if that fails. */
bool seal_apply(int descriptor);

/* Whether the file has a seal that no longer fits. One that went through a pipe is still blank,
 * and cannot tell. */
bool seal_is_broken(int descriptor);

#endif
