#include "util/output_kind.h"

#include "util/output_file.h"
#include "util/seal.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

bool output_may_replace(const char *path, const output_kind *kind) {
    struct stat status;
    if (stat(path, &status) != 0 || status.st_size == 0 || output_goes_in_place(path))
        return true;
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    char start[OUTPUT_START_SIZE] = "";
    bool own = read(descriptor, start, sizeof start - 1) > 0 && kind->matches(start) &&
               !(kind->sealed && seal_is_broken(descriptor));
    close(descriptor);
    return own;
}
