#include "util/byte_source.h"

#include "util/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    byte_source source;
    int descriptor;
} descriptor_source;

static ptrdiff_t read_descriptor(byte_source *source, uint64_t offset, void *bytes, size_t size) {
    int descriptor = ((descriptor_source *)source)->descriptor;
    ssize_t count;
    do
        count = source->forward_only ? read(descriptor, bytes, size)
                                     : pread(descriptor, bytes, size, (off_t)offset);
    while (count < 0 && errno == EINTR);
    return count;
}

static void close_descriptor(byte_source *source) {
    close(((descriptor_source *)source)->descriptor);
    free(source);
}

byte_source *source_adopt(int descriptor) {
    struct stat status;
    bool regular = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    descriptor_source *file = must_allocate(sizeof *file);
    file->descriptor = descriptor;
    file->source = (byte_source){.read_at = read_descriptor,
                                 .close = close_descriptor,
                                 .size = regular ? (uint64_t)status.st_size : 0,
                                 .forward_only = !regular};
    return &file->source;
}

byte_source *source_open(const char *path) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    return descriptor < 0 ? NULL : source_adopt(descriptor);
}

ptrdiff_t source_read(byte_source *source, uint64_t offset, void *bytes, size_t size) {
    size_t done = 0;
    while (done < size) {
        ptrdiff_t count = source->read_at(source, offset + done, (char *)bytes + done, size - done);
        if (count < 0)
            return -1;
        if (count == 0)
            break;
        done += (size_t)count;
    }
    return (ptrdiff_t)done;
}
