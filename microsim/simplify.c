/* The algebra of nodes. Each rule gives a node of the same value that costs no more to work out. */
#include "microsim/node.h"

/* `value` moved left by `distance`, which may be negative, and then masked. */
typedef struct {
    Node *value;
    int distance;
    uint64_t mask;
} Shifted;

static uint64_t moved(uint64_t bits, int distance)
{
    return distance >= 0 ? op_apply(OP_SHL, bits, (unsigned)distance)
                         : op_apply(OP_SHR, bits, (unsigned)-distance);
}

/* All the bits up to the highest of these. */
static uint64_t smeared(uint64_t bits)
{
    return bits ? bits_mask(bits_needed(bits)) : 0;
}

static bool is_open(const Node *node, Op op)
{
    return node->op == op && !node->temporary;
}

static bool is_open_with_number(const Node *node, Op op)
{
    return is_open(node, op) && node_is_constant(node->arg[1]);
}

static uint64_t possible_bits(Op op, const Node *a, const Node *b)
{
    uint64_t left = a->possible;
    uint64_t right = b ? b->possible : 0;
    uint64_t bound = 0;

    switch (op) {
    case OP_COPY:
    case OP_OR:
    case OP_XOR:
        return left | right;
    case OP_AND:
        return left & right;
    case OP_ADD:
        return __builtin_add_overflow(left, right, &bound) ? UINT64_MAX : smeared(bound);
    case OP_MUL:
        return __builtin_mul_overflow(left, right, &bound) ? UINT64_MAX : smeared(bound);
    case OP_SHL:
        return b && node_is_constant(b) ? op_apply(op, left, right) : UINT64_MAX;
    case OP_SHR:
        return b && node_is_constant(b) ? op_apply(op, left, right) : smeared(left);
    case OP_DIV:
        return b && node_is_constant(b) && right ? smeared(left / right) : UINT64_MAX;
    case OP_REM:
        return smeared(left);
    case OP_ZEROS:
    case OP_ONES:
        return 127;
    default:
        return op >= OP_EQ ? 1 : UINT64_MAX;
    }
}

/* A mask that removes nothing is stored as all ones, so that equal values make equal nodes. */
static Node *make(Graph *graph, Op op, Node *a, Node *b, uint64_t mask)
{
    uint64_t possible = possible_bits(op, a, b);

    if (!(possible & mask))
        return node_constant(graph, 0);
    if (op == OP_COPY && !(possible & ~mask))
        return a;
    return node_intern(graph, (Node){op, .mask = possible & ~mask ? possible & mask : UINT64_MAX,
                                     .arg = {a, b}, .possible = possible & mask});
}

static Shifted as_shifted(Node *node)
{
    if (is_open(node, OP_COPY))
        return (Shifted){node->arg[0], 0, node->possible};
    if (is_open_with_number(node, OP_SHL))
        return (Shifted){node->arg[0], (int)node->arg[1]->value, node->possible};
    if (is_open_with_number(node, OP_SHR))
        return (Shifted){node->arg[0], -(int)node->arg[1]->value, node->possible};
    return (Shifted){node, 0, node->possible};
}

/* Hosts have short constants only. */
static Node *add_upper_halves(Graph *graph, const Node *sum)
{
    return node_with_number(graph, OP_ADD, node_with_number(graph, OP_SHR, sum->arg[0], 32, UINT64_MAX),
                            sum->arg[1]->value >> 32, UINT32_MAX);
}

/* Slices of slices become one, and a slice of a concatenation takes only the parts that it needs. */
static Node *shift(Graph *graph, Node *value, int distance, uint64_t mask)
{
    value = node_resolve(value);

    Shifted inner = as_shifted(value);

    mask &= moved(value->possible, distance);
    if (!mask || node_is_constant(value))
        return node_constant(graph, mask);
    if (inner.value != value)
        return shift(graph, inner.value, inner.distance + distance, mask);
    for (unsigned i = 0; i < 2 && (is_open(value, OP_OR) || is_open(value, OP_XOR)); i++)
        if (!(moved(value->arg[i]->possible, distance) & mask))
            return shift(graph, value->arg[1 - i], distance, mask);
    if (distance <= -32 && is_open_with_number(value, OP_ADD) && !(uint32_t)value->arg[1]->value)
        return shift(graph, add_upper_halves(graph, value), distance + 32, mask);
    if (distance)
        return make(graph, distance > 0 ? OP_SHL : OP_SHR, value,
                    node_constant(graph, (unsigned)ABS(distance)), mask);
    if (mask != value->possible && op_is_computation(value->op) && !value->temporary)
        return node_compute(graph, value->op, value->arg[0], value->arg[1], mask);
    return make(graph, OP_COPY, value, NULL, mask);
}

static Node *add_number(Graph *graph, Node *a, uint64_t number, uint64_t mask)
{
    uint64_t reach = smeared(mask);

    if (!(number & reach))
        return shift(graph, a, 0, mask);
    if (is_open_with_number(a, OP_ADD) && !(reach & ~a->mask))
        return node_with_number(graph, OP_ADD, a->arg[0], a->arg[1]->value + number, mask);
    return make(graph, OP_ADD, a, node_constant(graph, number), mask);
}

static Node *combine_bits(Graph *graph, Op op, Node *a, Node *b, uint64_t mask)
{
    Shifted left = as_shifted(a);
    Shifted right = as_shifted(b);

    if (!(a->possible & mask) || !(b->possible & mask))
        return shift(graph, a->possible & mask ? a : b, 0, mask);
    if (left.value == right.value && left.distance == right.distance)
        return shift(graph, left.value, left.distance, op_apply(op, left.mask, right.mask) & mask);
    if (!(a->possible & b->possible) && !left.distance && is_open_with_number(b, OP_XOR) &&
        b->arg[0] == left.value)
        return node_with_number(graph, OP_XOR, left.value, b->arg[1]->value & b->possible,
                                (a->possible | b->possible) & mask);
    if (node_is_constant(b) && op == OP_OR && !(a->possible & mask & ~b->value))
        return node_constant(graph, b->value & mask);
    if (node_is_constant(b) && a->op == OP_MEMORY && a->possible & ~mask && mask <= UINT16_MAX)
        return make(graph, op, shift(graph, a, 0, mask), node_constant(graph, b->value & mask), mask);
    if (node_is_constant(b) && is_open_with_number(a, op) && a->mask == UINT64_MAX)
        return node_with_number(graph, op, a->arg[0], op_apply(op, a->arg[1]->value, b->value), mask);
    return make(graph, op, a, node_is_constant(b) ? node_constant(graph, b->value & mask) : b, mask);
}

static Node *compare(Graph *graph, Op op, Node *a, Node *b)
{
    uint64_t least_a = node_is_constant(a) ? a->value : 0;
    uint64_t least_b = node_is_constant(b) ? b->value : 0;

    if (a == b)
        return node_constant(graph, op_apply(op, 0, 0));
    if (op == OP_LT || op == OP_LE) {
        if (op_apply(op, a->possible, least_b) || !op_apply(op, least_a, b->possible))
            return node_constant(graph, op_apply(op, a->possible, least_b));
    } else if (least_b & ~a->possible) {
        return node_constant(graph, op == OP_NE);
    } else if (node_is_constant(b) && a->possible == 1) {
        return node_with_number(graph, OP_XOR, a, op_apply(op, 0, b->value), UINT64_MAX);
    }
    return make(graph, op, a, b, UINT64_MAX);
}

static bool commutes(Op op)
{
    return op == OP_ADD || op == OP_MUL || op == OP_AND || op == OP_OR || op == OP_XOR || op == OP_EQ ||
           op == OP_NE;
}

static Node *compute_with_number(Graph *graph, Op op, Node *a, Node *b, uint64_t mask)
{
    uint64_t number = b->value;
    bool is_power = number && !(number & (number - 1));

    if (op == OP_ADD || op == OP_SUB)
        return add_number(graph, a, op == OP_ADD ? number : -number, mask);
    if (op == OP_AND || (op == OP_REM && is_power))
        return shift(graph, a, 0, mask & (op == OP_AND ? number : number - 1));
    if (op == OP_SHL || op == OP_SHR || (op == OP_SAR && (!number || !(a->possible >> 63))))
        return shift(graph, a, (op == OP_SHL ? 1 : -1) * (int)MIN(number, 64), mask);
    if ((op == OP_MUL || op == OP_DIV) && is_power)
        return shift(graph, a, (op == OP_MUL ? 1 : -1) * __builtin_ctzll(number), mask);
    return make(graph, op, a, b, mask);
}

Node *node_compute(Graph *graph, Op op, Node *a, Node *b, uint64_t mask)
{
    a = node_resolve(a);
    b = b ? node_resolve(b) : NULL;
    if (node_is_constant(a) && (!b || node_is_constant(b)))
        return node_constant(graph, op_apply(op, a->value, b ? b->value : 0) & mask);
    if (op == OP_COPY)
        return shift(graph, a, 0, mask);
    if (op == OP_NOT)
        return node_with_number(graph, OP_XOR, a, mask, mask);
    if (!b)
        return make(graph, op, a, NULL, mask);
    if (node_is_constant(a) && commutes(op))
        return node_compute(graph, op, b, a, mask);
    if (op == OP_OR || op == OP_XOR)
        return combine_bits(graph, op, a, b, mask);
    if (op >= OP_EQ)
        return mask & 1 ? compare(graph, op, a, b) : node_constant(graph, 0);
    if (a == b && (op == OP_AND || op == OP_SUB))
        return shift(graph, a, 0, op == OP_AND ? mask : 0);
    return node_is_constant(b) ? compute_with_number(graph, op, a, b, mask) : make(graph, op, a, b, mask);
}

Node *node_with_number(Graph *graph, Op op, Node *a, uint64_t b, uint64_t mask)
{
    return node_compute(graph, op, a, node_constant(graph, b), mask);
}

Node *node_select(Graph *graph, Node *condition, Node *then, Node *otherwise)
{
    condition = node_resolve(condition);
    then = node_resolve(then);
    otherwise = node_resolve(otherwise);
    if (node_is_constant(condition) || then == otherwise)
        return node_is(condition, 0) ? otherwise : then;
    if (is_open_with_number(condition, OP_XOR) && condition->arg[0]->possible == 1 &&
        node_is(condition->arg[1], 1))
        return node_select(graph, condition->arg[0], otherwise, then);
    if ((then->possible | otherwise->possible) == 1 &&
        (node_is_constant(then) || node_is_constant(otherwise))) {
        /* With a constant arm, a choice between bits is a gate. */
        bool on_true = node_is_constant(then);
        bool decided = (on_true ? then : otherwise)->value;
        Node *gate = node_with_number(graph, OP_XOR, condition, on_true != decided, UINT64_MAX);

        return node_compute(graph, decided ? OP_OR : OP_AND, gate, on_true ? otherwise : then, UINT64_MAX);
    }
    return node_intern(graph, (Node){OP_SELECT, .arg = {condition, then, otherwise},
                                     .possible = then->possible | otherwise->possible});
}
