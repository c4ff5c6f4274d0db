/* A sigrok session. Checksums would stop nearly every change to a zip file, so an input that is not
 * one is the metadata, a NUL and the samples, and gets zipped here in two parts. If it starts
 * as DSView's settings do, it is zipped as DSView would. */
#include "fuzz.h"
#include "util/memory.h"

#include <stdlib.h>
#include <string.h>
#include <zip.h>

static void add_member(zip_t *zip, const char *name, const uint8_t *data, size_t size) {
    zip_int64_t index = zip_file_add(zip, name, zip_source_buffer(zip, data, size, 0), 0);
    REQUIRE(index >= 0);
    zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0);
}

/* Seven channels of two blocks each. */
static void add_dsview_parts(zip_t *zip, const uint8_t *data, size_t size) {
    enum { PARTS = 14 };
    for (size_t part = 0; part < PARTS; part++) {
        char name[16];
        snprintf(name, sizeof name, "L-%zu/%zu", part / 2, part % 2);
        add_member(zip, name, data + size / PARTS * part, size / PARTS);
    }
}

static const char *zipped(const uint8_t *data, size_t size) {
    size_t text = strnlen((const char *)data, size), first = text + (text < size);
    size_t second = first + (size - first) / 2;
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_source_keep(memory);
    zip_t *zip = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    REQUIRE(zip);
    if (size > 2 && memcmp(data, "[v", 2) == 0) {
        add_member(zip, "header", data, text);
        add_dsview_parts(zip, data + first, size - first);
    } else {
        add_member(zip, "metadata", data, text);
        add_member(zip, "logic-1-1", data + first, second - first);
        add_member(zip, "logic-1-2", data + second, size - second);
    }
    REQUIRE(zip_close(zip) == 0 && zip_source_open(memory) == 0);

    size_t room = size + 4096;
    uint8_t *bytes = must_allocate(room);
    zip_int64_t length = zip_source_read(memory, bytes, room);
    REQUIRE(length > 0 && (size_t)length < room);
    const char *path = fuzz_file(bytes, (size_t)length);
    free(bytes);
    zip_source_close(memory);
    zip_source_free(memory);
    return path;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    bool is_zip = size >= 4 && memcmp(data, "PK\3\4", 4) == 0;
    fuzz_replay(is_zip ? fuzz_file(data, size) : zipped(data, size), NULL, fuzz_variety(size));
    return 0;
}
