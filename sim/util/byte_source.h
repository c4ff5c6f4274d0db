/* The bytes of an input, wherever they are kept: in a file, a pipe, or a browser's File. */
#ifndef SIM_UTIL_BYTE_SOURCE_H
#define SIM_UTIL_BYTE_SOURCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct byte_source byte_source;
struct byte_source {
    /* Gives up to `size` bytes, 0 at the end, or -1 with the cause in errno. ECANCELED means
     * that the source has reported the cause itself. */
    ptrdiff_t (*read_at)(byte_source *source, uint64_t offset, void *bytes, size_t size);
    void (*close)(byte_source *source);
    uint64_t size;     /* 0 if it is not known */
    bool forward_only; /* each byte can be read once, in order */
    bool last_reading; /* set by the reader: it will not go back again */
};

/* Reads from a descriptor, and closes it in the end. A pipe is `forward_only`. */
byte_source *source_adopt(int descriptor);
/* The same for a path. NULL, with the cause in errno, if it cannot be opened. */
byte_source *source_open(const char *path);

/* Like read_at(), but short only at the end. */
ptrdiff_t source_read(byte_source *source, uint64_t offset, void *bytes, size_t size);

#endif
