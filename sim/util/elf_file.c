#include "util/elf_file.h"

#include "util/memory.h"

#include <errno.h>
#include <gelf.h>
#include <stdlib.h>
#include <string.h>

/* Decoding a hostile name takes time that grows steeply with its length. */
enum { MOST_FUNCTIONS = 65536, LONGEST_MANGLED_NAME = 200 };

/* From the C++ runtime, whose header C cannot include. */
char *__cxa_demangle(const char *mangled, char *buffer, size_t *size, int *status);

uint8_t *program_file_read(const char *path, size_t *size, char **error) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        *error = must_format("%s", strerror(errno));
        return NULL;
    }
    /* Pages that the read does not reach cost nothing, and a pipe has no size to ask for. */
    size_t limit = (size_t)PROGRAM_MAX_FILE_MB << 20;
    uint8_t *bytes = must_allocate(limit + 1);
    *size = fread(bytes, 1, limit + 1, file);
    *error = NULL;
    if (ferror(file))
        *error = must_format("%s", strerror(errno));
    else if (*size > limit)
        *error = must_format("the file is larger than the limit of %d MB", PROGRAM_MAX_FILE_MB);
    fclose(file);
    if (!*error)
        return bytes;
    free(bytes);
    return NULL;
}

bool elf_has_magic(const uint8_t *bytes, size_t size) {
    return size >= SELFMAG && memcmp(bytes, ELFMAG, SELFMAG) == 0;
}

static void set_name(function_symbol *function, const char *symbol) {
    char *decoded = NULL;
    if (strncmp(symbol, "_Z", 2) == 0 && strlen(symbol) <= LONGEST_MANGLED_NAME) {
        /* The optimiser marks its copies of a function with endings such as .constprop.3 */
        char *mangled = must_format("%.*s", (int)strcspn(symbol, "."), symbol);
        int status;
        decoded = __cxa_demangle(mangled, NULL, NULL, &status);
        free(mangled);
    }
    if (decoded && *decoded)
        decoded[1 + strcspn(decoded + 1, "(")] = '\0';
    const char *name = decoded ? decoded : symbol;
    memcpy(function->name, name, strnlen(name, sizeof function->name - 1));
    free(decoded);
}

void elf_read_functions(Elf *elf, function_table *table) {
    Elf_Scn *section = NULL;
    GElf_Shdr header;
    do
        section = elf_nextscn(elf, section);
    while (section && !(gelf_getshdr(section, &header) && header.sh_type == SHT_SYMTAB));
    Elf_Data *symbols = section ? elf_getdata(section, NULL) : NULL;
    size_t capacity = 0;
    GElf_Sym symbol;
    for (int i = 0; symbols && table->count < MOST_FUNCTIONS && gelf_getsym(symbols, i, &symbol);
         i++) {
        if (GELF_ST_TYPE(symbol.st_info) != STT_FUNC)
            continue;
        const char *name = elf_strptr(elf, header.sh_link, symbol.st_name);
        if (!name)
            continue;
        table->functions =
            must_grow(table->functions, &capacity, table->count, sizeof *table->functions);
        function_symbol *function = &table->functions[table->count++];
        *function = (function_symbol){(uint32_t)symbol.st_value, (uint32_t)symbol.st_size, ""};
        set_name(function, name);
    }
}

const function_symbol *function_at(const function_table *table, uint32_t address) {
    for (size_t i = 0; i < table->count; i++)
        if (address - table->functions[i].address < table->functions[i].size)
            return &table->functions[i];
    return NULL;
}

char *function_place(const function_table *table, uint32_t pc, int digits) {
    const function_symbol *function = function_at(table, pc);
    if (!function)
        return must_format("pc 0x%0*x", digits, pc);
    return must_format("pc 0x%0*x (%s+0x%x)", digits, pc, function->name, pc - function->address);
}
