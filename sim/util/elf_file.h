/* What the loaders of programs share: the file's bytes, and the names of its functions. */
#ifndef SIM_UTIL_ELF_FILE_H
#define SIM_UTIL_ELF_FILE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct Elf;

enum { PROGRAM_MAX_FILE_MB = 64, FUNCTION_NAME_SIZE = 64 };

typedef struct {
    uint32_t address, size;
    char name[FUNCTION_NAME_SIZE];
} function_symbol;

/* Starts as all zeros. The owner frees `functions`. */
typedef struct {
    function_symbol *functions;
    size_t count;
} function_table;

/* The whole file, for the caller to free; or NULL, and in `*error` a cause to free. */
uint8_t *program_file_read(const char *path, size_t *size, char **error);

bool elf_has_magic(const uint8_t *bytes, size_t size);

/* Names only help messages, so a stripped or damaged symbol table is no error. C++ names are
 * decoded, and lose their parameters. */
void elf_read_functions(struct Elf *elf, function_table *table);

/* NULL if no symbol covers the address. */
const function_symbol *function_at(const function_table *table, uint32_t address);

/* "pc 0x80000124 (main+0x1c)", with that many digits or more, for the caller to free. */
char *function_place(const function_table *table, uint32_t pc, int digits);

#ifdef __cplusplus
}
#endif
#endif
