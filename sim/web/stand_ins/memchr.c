/* In place of wasi-libc's memchr(), which takes four bytes at a time and would be a sixth of the
 * time that a large VCD takes. */
#include <stdint.h>
#include <string.h>

typedef uint8_t sixteen_bytes __attribute__((vector_size(16), aligned(1), may_alias));
typedef uint64_t two_words __attribute__((vector_size(16)));

void *find_byte(const void *bytes, int wanted, size_t size) __asm__("memchr");
void *find_byte(const void *bytes, int wanted, size_t size) {
    const uint8_t *at = bytes;
    for (; size >= sizeof(sixteen_bytes);
         at += sizeof(sixteen_bytes), size -= sizeof(sixteen_bytes)) {
        two_words matches = (two_words)(*(const sixteen_bytes *)at == (uint8_t)wanted);
        if (matches[0] | matches[1])
            break;
    }
    for (; size > 0; at++, size--)
        if (*at == (uint8_t)wanted)
            return (void *)at;
    return NULL;
}
