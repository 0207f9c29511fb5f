#include "microsim/c_source.h"

#include "microsim/space.h"

#include <inttypes.h>

void c_source_prelude(GString *out)
{
    g_string_append(out, "#include <stdint.h>\n"
                         "typedef uint64_t u64;\n"
                         "typedef int64_t Block(u64 *s, int64_t left, u64 address);\n"
                         "#define ENTRY(first, index) ((void *const *)s)[TABLE + first + (index)]\n"
                         "#define JUMP(to, steps) return ((Block *)ENTRY(0, to))(s, left - steps, to)\n"
                         "#define GIVE_UP(at, steps) return s[0] = at, left - steps\n");
    /* As a member, an array is known not to overlap what lies around it. */
    g_string_append(out,
                    "typedef union { u64 whole; uint32_t u32[2]; uint16_t u16[4]; uint8_t u8[8]; } Parts;\n"
                    "#define AT(type, offset, count) ((struct { char before[offset]; type words[count]; char "
                    "after; } *)s)->words\n");
    /* Likewise, and so that the compiler keeps the offset for the instruction that uses it. */
    g_string_append(out,
                    "#define BYTES(type, start, offset, index) ((struct { char before[offset]; type it; } *)"
                    "((char *)(start) + index))->it\n");
    /* As page_mark has it. */
    g_string_append_printf(
        out, "#define MARK(n, index) ((_Bool *)ENTRY(-n, 0))[-1 - (int64_t)(index >> %d)] = 1\n", PAGE_BITS);
    for (Op op = 0; op_is_computation(op); op++)
        g_string_append_printf(out, "static inline __attribute__((unused)) u64 %s(u64 a%s) { return %s; }\n",
                               op_name(op), op_arity(op) == 2 ? ", u64 b" : "", op_formula(op));
}

/* A run writes megabytes of this text only to find it in the cache, and printf is slow. */
static void append_number(GString *out, const char *before, uint64_t number, unsigned radix)
{
    char digits[20];
    size_t first = sizeof digits;

    do
        digits[--first] = "0123456789ABCDEF"[radix == 16 ? number % 16 : number % 10];
    while ((number = radix == 16 ? number / 16 : number / 10));
    g_string_append_len(g_string_append(out, before), digits + first, (gssize)(sizeof digits - first));
}

static void append_operand(GString *out, const char *before, Operand operand)
{
    g_string_append(out, before);
    if (operand.kind == OPERAND_CONSTANT) {
        append_number(out, "0x", operand.value, 16);
        g_string_append_c(out, 'u');
    } else if (operand.kind == OPERAND_SLOT) {
        append_number(out, "s[", operand.value, 10);
        g_string_append_c(out, ']');
    } else {
        append_number(out, operand.kind == OPERAND_CARRIED ? "c" : "t", operand.value, 10);
    }
}

static void append_mask(GString *out, uint64_t mask)
{
    if (mask != UINT64_MAX)
        append_operand(out, " & ", (Operand){OPERAND_CONSTANT, mask});
}

typedef struct {
    const Machine *machine;
    const Decoding *decoding; /* or NULL */
    bool is_placed, is_keyed;
} Writer;

/* 0 if the memory must be reached through its address. */
static size_t memory_offset(const Writer *writer, unsigned index)
{
    return writer->is_placed ? space_memory_offset(writer->machine, index) : 0;
}

static const Memory *memory_of(const Writer *writer, const Instruction *instruction)
{
    return writer->machine->memories->pdata[instruction->place];
}

static const char *integer_type(size_t bytes)
{
    return bytes == 1 ? "uint8_t" : bytes == 2 ? "uint16_t" : bytes == 4 ? "uint32_t" : "uint64_t";
}

/* Of a part's first byte, within its word. */
static unsigned part_offset(Reach reach)
{
    return (G_BYTE_ORDER == G_LITTLE_ENDIAN || !reach.width ? reach.low : 64 - reach.width - reach.low) / 8;
}

static void append_array(GString *out, const char *type, size_t offset, uint64_t count)
{
    g_string_append(g_string_append(out, "AT("), type);
    append_number(out, ", ", offset, 10);
    append_number(out, ", ", count, 10);
    g_string_append_c(out, ')');
}

static void append_memory(GString *out, const Writer *writer, const Instruction *instruction)
{
    const Memory *memory = memory_of(writer, instruction);
    size_t offset = memory_offset(writer, instruction->place);
    size_t bytes = memory->contents.word_bytes;
    const char *type = instruction->reach.width ? "Parts" : integer_type(bytes);

    if (offset)
        append_array(out, type, offset + instruction->reach.offset, memory->size);
    else
        g_string_append_printf(out, "((%s *)ENTRY(-%u, 0) + %" PRIu64 ")", type, instruction->place + 1,
                               instruction->reach.offset / bytes);
}

static void append_bytes(GString *out, const Writer *writer, const Instruction *instruction)
{
    Reach reach = instruction->reach;
    size_t offset = memory_offset(writer, instruction->place);
    size_t bytes = memory_of(writer, instruction)->contents.word_bytes;

    g_string_append(g_string_append(out, "BYTES("), integer_type(reach.width ? reach.width / 8 : bytes));
    if (offset)
        g_string_append(out, ", s");
    else
        g_string_append_printf(out, ", ENTRY(-%u, 0)", instruction->place + 1);
    append_number(out, ", ", offset + reach.offset + part_offset(reach), 10);
    append_operand(out, ", (u64)", instruction->arg[0]);
    append_number(out, " * ", reach.stride, 10);
    g_string_append_c(out, ')');
}

static void append_place(GString *out, const Writer *writer, const Instruction *instruction)
{
    Reach reach = instruction->reach;

    if (reach.stride) {
        append_bytes(out, writer, instruction);
        return;
    }
    if (instruction->op == OP_MEMORY) {
        append_memory(out, writer, instruction);
    } else if (writer->is_placed) {
        append_array(out, reach.width ? "Parts" : "u64", instruction->place * sizeof(uint64_t),
                     instruction->op == OP_SLOT ? 1 : instruction->count);
    } else {
        append_number(out, "(s + ", instruction->place, 10);
        g_string_append_c(out, ')');
    }
    append_operand(out, "[",
                   instruction->op == OP_SLOT ? (Operand){OPERAND_CONSTANT, 0} : instruction->arg[0]);
    g_string_append_c(out, ']');
    if (reach.width) {
        append_number(out, ".u", reach.width, 10);
        append_number(out, "[", part_offset(reach) * 8 / reach.width, 10);
        g_string_append_c(out, ']');
    }
}

/* A write's index counts words, or in placed code it may count bytes. */
static void append_mark(GString *out, const Writer *writer, const Instruction *instruction)
{
    const Memory *memory = memory_of(writer, instruction);
    size_t offset = memory_offset(writer, instruction->place);
    uint64_t last = memory->size >> PAGE_BITS;
    unsigned bits =
        PAGE_BITS + (instruction->reach.stride ? bits_needed(memory->contents.word_bytes) - 1 : 0);

    if (!offset) {
        append_number(out, ", MARK(", instruction->place + 1, 10);
        append_operand(out, ", ", instruction->arg[0]);
        g_string_append_c(out, ')');
        return;
    }
    append_array(g_string_append(out, ", "), "_Bool", offset - last - 1, last + 1);
    append_number(out, "[", last, 10);
    append_operand(out, " - (", instruction->arg[0]);
    append_number(out, " >> ", bits, 10);
    g_string_append(out, ")] = 1");
}

/* The commonest operations are written out, which spares the compiler a third of its time. */
static void append_computation(GString *out, const Instruction *instruction)
{
    static const char *const signs[OP_SELECT] = {
        [OP_ADD] = " + ", [OP_SUB] = " - ", [OP_AND] = " & ",  [OP_OR] = " | ",   [OP_XOR] = " ^ ",
        [OP_EQ] = " == ", [OP_NE] = " != ", [OP_SHL] = " << ", [OP_SHR] = " >> ",
    };
    Op op = instruction->op;
    Operand right = instruction->arg[1];
    bool may_overshift =
        (op == OP_SHL || op == OP_SHR) && (right.kind != OPERAND_CONSTANT || right.value >= 64);
    const char *sign = may_overshift ? NULL : signs[op];

    g_string_append(out, sign || op == OP_COPY ? "" : op_name(op));
    append_operand(out, instruction->arg[0].kind == OPERAND_CONSTANT ? "((u64)" : "(", instruction->arg[0]);
    if (op_arity(op) == 2)
        append_operand(out, sign ? sign : ", ", right);
    g_string_append_c(out, ')');
    append_mask(out, instruction->mask);
}

static void append_assignment(GString *out, const Writer *writer, const Instruction *instruction)
{
    append_operand(out, instruction->result.kind == OPERAND_TEMPORARY ? "u64 " : "", instruction->result);
    g_string_append(out, " = ");
    if (op_is_computation(instruction->op)) {
        append_computation(out, instruction);
    } else if (instruction->op == OP_SELECT) {
        append_operand(out, "", instruction->arg[0]);
        append_operand(out, " ? ", instruction->arg[1]);
        append_operand(out, " : ", instruction->arg[2]);
    } else {
        append_place(out, writer, instruction);
        append_mask(out, instruction->reach.width ? instruction->mask : UINT64_MAX);
    }
}

static void append_instruction(GString *out, const Writer *writer, const Instruction *instruction)
{
    switch (instruction->kind) {
    case DO_COMPUTE:
        append_assignment(out, writer, instruction);
        g_string_append(out, ";\n");
        break;
    case DO_WRITE:
        append_place(out, writer, instruction);
        append_operand(out, " = ", instruction->arg[1]);
        if (instruction->op == OP_MEMORY)
            append_mark(out, writer, instruction);
        g_string_append(out, ";\n");
        break;
    case DO_IF:
        g_string_append(out, instruction->is_rare ? "if (__builtin_expect(" : "if (");
        append_operand(out, instruction->is_inverted ? "!" : "", instruction->arg[0]);
        g_string_append(out, instruction->is_rare ? ", 0)) {\n" : ") {\n");
        break;
    case DO_END:
        g_string_append(out, "}\n");
        break;
    default:
        append_operand(out, instruction->kind == DO_JUMP ? "JUMP(" : "GIVE_UP(", instruction->arg[0]);
        append_number(out, ", ", instruction->steps, 10);
        g_string_append(out, ");\n");
    }
}

/* A keyed jump passes the carried slots, and leaves them stale in memory. Any other way out stores them. */

static Operand slot_operand(const Writer *writer, unsigned slot)
{
    for (unsigned i = 0; writer->is_keyed && i < writer->decoding->carried_count; i++)
        if (writer->decoding->carried[i] == slot)
            return (Operand){OPERAND_CARRIED, slot};
    return (Operand){OPERAND_SLOT, slot};
}

static void carry(const Writer *writer, Operand *operand)
{
    if (operand->kind == OPERAND_SLOT)
        *operand = slot_operand(writer, (unsigned)operand->value);
}

static Instruction with_carried(const Writer *writer, Instruction instruction)
{
    if (instruction.kind == DO_COMPUTE && instruction.op == OP_SLOT &&
        slot_operand(writer, instruction.place).kind == OPERAND_CARRIED)
        instruction =
            (Instruction){DO_COMPUTE,
                          OP_SHR,
                          instruction.result,
                          {{OPERAND_SLOT, instruction.place}, {OPERAND_CONSTANT, instruction.reach.low}},
                          .mask = instruction.mask & bits_mask(instruction.reach.width)};
    carry(writer, &instruction.result);
    for (unsigned i = 0; i < G_N_ELEMENTS(instruction.arg); i++)
        carry(writer, &instruction.arg[i]);
    return instruction;
}

static void append_carried_stores(GString *out, const Writer *writer)
{
    for (unsigned i = 0; writer->is_keyed && i < writer->decoding->carried_count; i++) {
        append_operand(out, "", (Operand){OPERAND_SLOT, writer->decoding->carried[i]});
        append_operand(out, " = ", (Operand){OPERAND_CARRIED, writer->decoding->carried[i]});
        g_string_append(out, "; ");
    }
}

static void append_parameters(GString *out, const Writer *writer, bool is_keyed)
{
    g_string_append(out, "(u64 *restrict s, int64_t left");
    for (unsigned i = 0; is_keyed && i < writer->decoding->carried_count; i++)
        append_operand(out, ", u64 ", (Operand){OPERAND_CARRIED, writer->decoding->carried[i]});
    g_string_append(out, is_keyed ? ")" : ", u64 address)");
}

/* As a variable, the table would take a register. */
static void append_heading(GString *out, const Writer *writer)
{
    append_parameters(out, writer, writer->is_keyed);
    append_number(out, "\n{\n    enum { TABLE = ", space_table_offset(writer->machine), 10);
    g_string_append(out, " };\n");
    if (writer->decoding) {
        append_parameters(g_string_append(out, "    typedef int64_t Keyed"), writer, true);
        g_string_append(out, ";\n");
    }
}

static void append_keyed_jump(GString *out, const Writer *writer, unsigned steps)
{
    const Decoding *decoding = writer->decoding;
    unsigned low = decoding->bits;

    append_number(out, "return ((Keyed *)ENTRY(", UINT64_C(1) << writer->machine->address_width, 10);
    g_string_append(out, ", 0");
    for (unsigned i = 0; i < decoding->registers->len; i++) {
        const Register *reg = decoding->registers->pdata[i];

        low -= reg->width;
        append_operand(out, " + ((", slot_operand(writer, reg->slot));
        append_number(out, " >> ", reg->low, 10);
        append_mask(out, bits_mask(reg->width));
        append_number(out, ") << ", low, 10);
        g_string_append_c(out, ')');
    }
    append_number(out, "))(s, left - ", steps, 10);
    for (unsigned i = 0; i < decoding->carried_count; i++)
        append_operand(out, ", ", slot_operand(writer, decoding->carried[i]));
    g_string_append(out, ");\n");
}

void c_source_block(GString *out, const Machine *machine, const Block *block, const Decoding *decoding)
{
    Writer writer = {machine, decoding, block->is_placed, decoding && block->entry != block->address};
    unsigned depth = 1;

    append_heading(out, &writer);
    append_number(out, "    if (__builtin_expect(left < ", block->depth, 10);
    append_carried_stores(g_string_append(out, ", 0)) {\n        "), &writer);
    append_operand(out, "GIVE_UP(", (Operand){OPERAND_CONSTANT, block->address});
    g_string_append(out, ", 0);\n    }\n");
    for (unsigned i = 0; i < block->code->len; i++) {
        Instruction instruction = with_carried(&writer, g_array_index(block->code, Instruction, i));

        depth -= instruction.kind == DO_END;
        for (unsigned j = 0; j < 4 * depth; j++)
            g_string_append_c(out, ' ');
        if (decoding && instruction.is_keyed) {
            append_keyed_jump(out, &writer, instruction.steps);
            continue;
        }
        if (instruction.kind == DO_JUMP || instruction.kind == DO_GIVE_UP)
            append_carried_stores(out, &writer);
        append_instruction(out, &writer, &instruction);
        depth += instruction.kind == DO_IF;
    }
    g_string_append(out, "}\n");
}

void c_source_unkeyed(GString *out, const Machine *machine, const Decoding *decoding)
{
    Writer writer = {machine, decoding, .is_keyed = true};

    append_heading(out, &writer);
    append_carried_stores(g_string_append(out, "    "), &writer);
    append_operand(out, "JUMP(", (Operand){OPERAND_CONSTANT, decoding->address});
    g_string_append(out, ", 0);\n}\n");
}
