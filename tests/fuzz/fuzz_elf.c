/* An ELF file gives either a program that fits the RAM, or a cause. */
#include "fuzz.h"
#include "soc/program.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *error = NULL;
    program *p = program_parse(data, size, &error);
    REQUIRE((p == NULL) == (error != NULL));
    free(error);
    if (!p)
        return 0;
    REQUIRE(p->code_end == 0 || p->code_end - PROGRAM_RAM_BASE <= PROGRAM_RAM_SIZE);
    for (size_t i = 0; i < p->functions.count; i++)
        REQUIRE(memchr(p->functions.functions[i].name, '\0', FUNCTION_NAME_SIZE));
    for (size_t i = 0; i < p->functions.count && i < 8; i++) {
        uint32_t address = p->functions.functions[i].address;
        const function_symbol *found = function_at(&p->functions, address);
        REQUIRE(!found || address - found->address < found->size);
    }
    program_free(p);
    return 0;
}
