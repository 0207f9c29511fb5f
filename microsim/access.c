#include "microsim/access.h"

static bool is_pending_op(const Node *node, Op op)
{
    return node->op == op && !node->temporary;
}

static bool is_pending_read(const Node *node)
{
    return is_pending_op(node, OP_SLOT) || is_pending_op(node, OP_ELEMENT) || is_pending_op(node, OP_MEMORY);
}

static unsigned word_bytes(const Specialiser *specialiser, const Node *read)
{
    const Memory *memory = read->op == OP_MEMORY ? specialiser->machine->memories->pdata[read->value] : NULL;

    return memory ? memory->contents.word_bytes : sizeof(uint64_t);
}

/* The narrowest part that holds these bits; or 0. */
static unsigned width_for(uint64_t bits)
{
    return bits <= UINT8_MAX ? 8 : bits <= UINT16_MAX ? 16 : bits <= UINT32_MAX ? 32 : 0;
}

/* Whether a shift by this always picks an aligned part of a word. A test on the way here may have shown it.
 */
static bool picks_part(Graph *graph, Node *distance, unsigned width)
{
    return width && G_BYTE_ORDER == G_LITTLE_ENDIAN && distance->possible < 64 && !(distance->possible & 7) &&
           node_is(node_with_number(graph, OP_SHR, distance, 3, width / 8 - 1), 0);
}

static Access moving_part(Graph *graph, Node *subject, Node *index, Node *distance, unsigned width)
{
    Node *byte = node_compute(graph, OP_OR, node_with_number(graph, OP_SHL, index, 3, UINT64_MAX),
                              node_with_number(graph, OP_SHR, distance, 3, UINT64_MAX), UINT64_MAX);

    return (Access){subject, byte, .reach = {.stride = 1, .width = width}};
}

/* Moves the constant of `(base + constant) & mask` to the offset, where the sum can't wrap around. */
static void take_offset(Specialiser *specialiser, Access *access, unsigned unit)
{
    const Node *index = access->index;

    if (!is_pending_op(index, OP_ADD) || !node_is_constant(index->arg[1]) || index->possible > UINT32_MAX)
        return;

    Node *base = node_resolve(index->arg[0]);
    uint64_t constant = index->arg[1]->value;
    uint64_t mask = index->possible;
    uint64_t step = mask & -mask;

    if (constant > mask || constant % step || (mask + step) & mask)
        return;
    if ((base->possible & mask) + constant > mask) {
        const Node *whole = base->op == OP_COPY && !(mask & ~base->possible) ? base->arg[0] : base;

        if (!access->reach.stride || whole->op != OP_SLOT || specialiser->shapes[whole->value].array ||
            constant > mask / MARGIN_SHARE)
            return;
        access->margin = (Margin){(unsigned)whole->value, mask};
    }
    access->reach.offset += constant * unit;
    access->index = node_compute(specialiser->graph, OP_COPY, base, NULL, mask);
}

static Access whole_word(Specialiser *specialiser, Node *read, bool is_placed)
{
    Access access = {read, .index = read->arg[0] ? node_resolve(read->arg[0]) : NULL};
    unsigned bytes = word_bytes(specialiser, read);

    if (!access.index || read->op != OP_MEMORY)
        return access;
    take_offset(specialiser, &access, bytes);

    const Node *index = access.index;

    if (is_placed && is_pending_op(index, OP_SHR) && node_is_constant(index->arg[1]) &&
        index->arg[1]->value < bits_needed(bytes)) {
        access.reach.stride = bytes >> index->arg[1]->value;
        access.index =
            node_with_number(specialiser->graph, OP_SHL, access.index, index->arg[1]->value, UINT64_MAX);
        take_offset(specialiser, &access, access.reach.stride);
    }
    return access;
}

Access access_for_read(Specialiser *specialiser, Node *node, bool is_placed)
{
    if (is_pending_read(node))
        return whole_word(specialiser, node, is_placed);
    if (!is_placed || (node->op != OP_COPY && node->op != OP_SHR))
        return (Access){0};

    Graph *graph = specialiser->graph;
    Node *read = node_resolve(node->arg[0]);
    Node *distance = node->op == OP_SHR ? node_resolve(node->arg[1]) : node_constant(graph, 0);
    unsigned width = width_for(node->possible);

    if (!width || !is_pending_read(read) || word_bytes(specialiser, read) != sizeof(uint64_t))
        return (Access){0};
    if (!node_is_constant(distance) && read->op == OP_MEMORY && picks_part(graph, distance, width))
        return moving_part(graph, read, read->arg[0], distance, width);
    if (!node_is_constant(distance) || distance->value % width || distance->value >= 64)
        return (Access){0};

    Access access = whole_word(specialiser, read, true);

    access.reach.low = (unsigned)distance->value;
    access.reach.width = width;
    return access;
}

/* The operands of a pending operation that has no mask, in one order or the other. */
static bool split(Node *node, Op op, bool swaps, Node **first, Node **second)
{
    if (!is_pending_op(node, op) || node->mask != UINT64_MAX)
        return false;
    *first = node_resolve(node->arg[swaps]);
    *second = node_resolve(node->arg[!swaps]);
    return true;
}

/* Matches `old & ~(ones << distance) | part << distance & ones << distance`. Each of the three bits of
 * `order` swaps the operands of one operation. */
static Access merged_part(Specialiser *specialiser, const Write *write, unsigned order)
{
    Node *kept, *put, *old, *hole, *moved, *field, *inverted, *all, *ones, *distance, *part, *part_distance;

    if (!split(node_resolve(write->value), OP_OR, order & 1, &kept, &put) ||
        !split(kept, OP_AND, order & 2, &old, &hole) || !split(put, OP_AND, order & 4, &moved, &field) ||
        !split(hole, OP_XOR, false, &inverted, &all) || !split(field, OP_SHL, false, &ones, &distance) ||
        !split(moved, OP_SHL, false, &part, &part_distance))
        return (Access){0};

    unsigned width = width_for(ones->possible);
    bool is_same_word = is_pending_op(old, OP_MEMORY) && old->value == write->place &&
                        node_resolve(old->arg[0]) == node_resolve(write->index) &&
                        word_bytes(specialiser, old) == sizeof(uint64_t);

    if (!is_same_word || inverted != field || !node_is(all, UINT64_MAX) || part_distance != distance ||
        !picks_part(specialiser->graph, distance, width) || !node_is(ones, bits_mask(width)))
        return (Access){0};
    return moving_part(specialiser->graph, part, write->index, distance, width);
}

Access access_for_write(Specialiser *specialiser, const Write *write, bool is_placed)
{
    for (unsigned order = 0; is_placed && write->op == OP_MEMORY && order < 8; order++) {
        Access access = merged_part(specialiser, write, order);

        if (access.subject)
            return access;
    }
    return (Access){.subject = write->value, .index = write->index};
}
