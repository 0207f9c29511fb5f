/* Bit vectors as wide as the widest microword. Here bit 0 is always the least significant: a machine's own
 * numbering is turned into this one when its description is read. */
#ifndef LIB_BITS_H
#define LIB_BITS_H

#include <stdbool.h>
#include <stdint.h>

enum {
    BITS_MAX_WORD = 1024,
    BITS_SPARE = 64, /* Room above the word, where the assembler keeps its marks. */
    BITS_LIMBS = (BITS_MAX_WORD + BITS_SPARE) / 64,
};

typedef struct {
    uint64_t limb[BITS_LIMBS];
} Bits;

static inline uint64_t bits_mask(unsigned width)
{
    return width >= 64 ? UINT64_MAX : (UINT64_C(1) << width) - 1;
}

/* The fewest bits that hold `value`, and at least one. */
static inline unsigned bits_needed(uint64_t value)
{
    return 64 - (unsigned)__builtin_clzll(value | 1);
}

/* A run of 1 to 64 bits, from bit `low` upward. */
static inline uint64_t bits_get(const Bits *bits, unsigned low, unsigned width)
{
    unsigned shift = low % 64;
    uint64_t value = bits->limb[low / 64] >> shift;

    if (shift + width > 64)
        value |= bits->limb[low / 64 + 1] << 1 << (63 - shift);
    return value & bits_mask(width);
}

void bits_put(Bits *bits, unsigned low, unsigned width, uint64_t value);
bool bits_equal(const Bits *left, const Bits *right);
bool bits_fit(const Bits *bits, unsigned width);
void bits_truncate(Bits *bits, unsigned width);

/* Reads digits of `radix`, or of the radix that a 0x, 0o or 0b prefix names (0b isn't one in radix 16).
 * Underscores and spaces may group the digits. False for any other text, and past BITS_MAX_WORD bits. */
bool bits_parse(Bits *bits, const char *text, unsigned radix);
bool number_parse(uint64_t *value, const char *text, unsigned radix);

/* For sorting an array of uint64_t. */
int number_compare(const void *left, const void *right);

/* "0x", "0o" or "0b". */
const char *number_prefix(unsigned radix);

/* Upper-case digits of radix 2, 8 or 16, as many as `width` bits need. Free the text with g_free. */
char *bits_format(const Bits *bits, unsigned width, unsigned radix);

/* The same for a number. The text lives in the returned value, so it can stand in an argument list. */
typedef struct {
    char text[65];
} Digits;
Digits number_format(uint64_t value, unsigned width, unsigned radix);

#endif
