#include "util/output_file.h"

#include "util/cleanup.h"
#include "util/memory.h"
#include "util/seal.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40 };

static char *beside(const char *path, const char *name) {
    const char *slash = strrchr(path, '/');
    return must_format("%.*s%s", slash ? (int)(slash + 1 - path) : 0, path, name);
}

/* Unlike realpath(), this also follows a link to a file that does not exist yet. */
static char *follow_links(const char *path) {
    char *current = must_format("%s", path);
    for (int i = 0; i < MAX_LINKS; i++) {
        char target[PATH_MAX] = "";
        if (readlink(current, target, sizeof target - 1) < 0)
            break;
        char *next = beside(target[0] == '/' ? "" : current, target);
        free(current);
        current = next;
    }
    return current;
}

static bool same_inode(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_descriptor(const struct stat *status, int descriptor) {
    struct stat other;
    return fstat(descriptor, &other) == 0 && same_inode(&other, status);
}

static FILE *stream_of(int descriptor) {
    return descriptor < 0 ? NULL : fdopen(descriptor, "wb");
}

static void open_temporary(output_file *file, mode_t mode) {
    char *name = beside(file->path, ".lcdsim-XXXXXX");
    cleanup_remove(name); /* first, so that no signal finds the file made but not listed */
    int descriptor = mkstemp(name);
    file->temporary = name;
    if (descriptor >= 0)
        fchmod(descriptor, mode); /* some file systems have no modes */
    file->stream = stream_of(descriptor);
}

static void open_existing(output_file *file, const char *path, const struct stat *status) {
    /* Sharing the descriptor shares its position, so `--junit /dev/stdout >log` loses nothing. */
    if (is_descriptor(status, STDOUT_FILENO))
        file->stream = stream_of(dup(STDOUT_FILENO));
    else if (is_descriptor(status, STDERR_FILENO))
        file->stream = stream_of(dup(STDERR_FILENO));
    else if (!S_ISREG(status->st_mode) || strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0)
        file->stream = fopen(path, "wb");
    else if (access(path, W_OK) == 0)
        open_temporary(file, status->st_mode & 0777);
}

/* For files that do not exist: the same name in the same folder, however the paths get there. */
static bool same_place(const char *a, const char *b) {
    char *paths[] = {follow_links(a), follow_links(b)};
    const char *names[2];
    struct stat folders[2];
    bool found = true;
    for (size_t i = 0; i < 2; i++) {
        char *folder = beside(paths[i], ".");
        found = stat(folder, &folders[i]) == 0 && found;
        names[i] = paths[i] + strlen(folder) - 1;
        free(folder);
    }
    bool same = found && same_inode(&folders[0], &folders[1]) && strcmp(names[0], names[1]) == 0;
    free(paths[0]);
    free(paths[1]);
    return same;
}

bool output_same_file(const char *a, const char *b) {
    struct stat first, second;
    if (stat(a, &first) != 0 || stat(b, &second) != 0)
        return same_place(a, b);
    return S_ISREG(first.st_mode) && same_inode(&first, &second);
}

bool output_goes_in_place(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 &&
           (!S_ISREG(status.st_mode) || is_descriptor(&status, STDOUT_FILENO) ||
            is_descriptor(&status, STDERR_FILENO));
}

bool output_open(output_file *file, const char *path) {
    *file = (output_file){.path = follow_links(path)};
    struct stat status;
    if (stat(path, &status) == 0) {
        open_existing(file, path, &status);
    } else if (errno == ENOENT && path[0]) {
        mode_t mask = umask(0);
        umask(mask);
        open_temporary(file, 0666 & ~mask);
    }
    if (file->stream)
        return true;
    output_discard(file);
    return false;
}

bool output_flush(FILE *stream) {
    errno = EIO;
    if (ferror(stream))
        fputc('\n', stream); /* stdio kept no cause, so the fault is met once more */
    return fflush(stream) == 0 && !ferror(stream);
}

bool output_commit(output_file *file) {
    bool written = output_flush(file->stream);
    if (written && file->sealed && file->temporary)
        written = seal_apply(fileno(file->stream));
    written = fclose(file->stream) == 0 && written;
    file->stream = NULL;
    if (written && file->temporary)
        written = rename(file->temporary, file->path) == 0;
    output_discard(file);
    return written;
}

void output_discard(output_file *file) {
    int cause = errno;
    if (file->stream)
        fclose(file->stream);
    if (file->temporary) {
        unlink(file->temporary);
        cleanup_forget(file->temporary);
    }
    free(file->temporary);
    free(file->path);
    *file = (output_file){0};
    errno = cause;
}

bool output_possible(const char *path) {
    struct stat status;
    if (stat(path, &status) == 0 && S_ISFIFO(status.st_mode))
        return true; /* its reader would take a trial for the end of the data */
    output_file file;
    bool possible = output_open(&file, path);
    output_discard(&file);
    return possible;
}
