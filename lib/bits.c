#include "lib/bits.h"

#include <glib.h>
#include <string.h>

void bits_put(Bits *bits, unsigned low, unsigned width, uint64_t value)
{
    unsigned shift = low % 64;
    uint64_t mask = bits_mask(width);
    uint64_t *limb = &bits->limb[low / 64];

    value &= mask;
    limb[0] = (limb[0] & ~(mask << shift)) | value << shift;
    if (shift + width > 64)
        limb[1] = (limb[1] & ~(mask >> 1 >> (63 - shift))) | value >> 1 >> (63 - shift);
}

bool bits_equal(const Bits *left, const Bits *right)
{
    return memcmp(left, right, sizeof *left) == 0;
}

void bits_truncate(Bits *bits, unsigned width)
{
    for (unsigned i = width / 64; i < BITS_LIMBS; i++)
        bits->limb[i] &= i == width / 64 ? bits_mask(width % 64) : 0;
}

bool bits_fit(const Bits *bits, unsigned width)
{
    Bits kept = *bits;

    bits_truncate(&kept, width);
    return bits_equal(&kept, bits);
}

/* Works in half limbs, so that no product needs more than 64 bits. */
static void multiply_add(Bits *bits, unsigned factor, unsigned addend)
{
    uint64_t carry = addend;

    for (unsigned i = 0; i < BITS_LIMBS; i++) {
        uint64_t low = (bits->limb[i] & UINT32_MAX) * factor + carry;
        uint64_t high = (bits->limb[i] >> 32) * factor + (low >> 32);

        bits->limb[i] = high << 32 | (low & UINT32_MAX);
        carry = high >> 32;
    }
}

bool bits_parse(Bits *bits, const char *text, unsigned radix)
{
    int prefix = text[0] == '0' ? g_ascii_tolower(text[1]) : 0;
    bool any = false;

    if (prefix == 'x' || prefix == 'o' || (prefix == 'b' && radix != 16)) {
        radix = prefix == 'x' ? 16 : prefix == 'o' ? 8 : 2;
        text += 2;
    }
    *bits = (Bits){0};
    for (; *text; text++) {
        int digit = g_ascii_xdigit_value(*text);

        if (any && (*text == '_' || *text == ' '))
            continue;
        if (digit < 0 || (unsigned)digit >= radix)
            return false;
        multiply_add(bits, radix, (unsigned)digit);
        if (bits->limb[BITS_MAX_WORD / 64])
            return false;
        any = true;
    }
    return any;
}

bool number_parse(uint64_t *value, const char *text, unsigned radix)
{
    Bits bits;

    if (!bits_parse(&bits, text, radix) || !bits_fit(&bits, 64))
        return false;
    *value = bits.limb[0];
    return true;
}

static void write_digits(char *text, const Bits *bits, unsigned width, unsigned radix)
{
    unsigned step = bits_needed(radix - 1);
    unsigned count = (width + step - 1) / step;

    for (unsigned i = 0; i < count; i++)
        text[i] = "0123456789ABCDEF"[bits_get(bits, (count - 1 - i) * step, step)];
    text[count] = '\0';
}

char *bits_format(const Bits *bits, unsigned width, unsigned radix)
{
    char *text = g_malloc(width + 1);

    write_digits(text, bits, width, radix);
    return text;
}

Digits number_format(uint64_t value, unsigned width, unsigned radix)
{
    Digits digits;

    write_digits(digits.text, &(Bits){{value}}, MAX(width, bits_needed(value)), radix);
    return digits;
}

const char *number_prefix(unsigned radix)
{
    return radix == 16 ? "0x" : radix == 8 ? "0o" : "0b";
}

int number_compare(const void *left, const void *right)
{
    return (*(const uint64_t *)left > *(const uint64_t *)right) -
           (*(const uint64_t *)left < *(const uint64_t *)right);
}
