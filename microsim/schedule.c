#include "microsim/schedule.h"

void schedule_add(Schedule *schedule, Instruction instruction)
{
    if (instruction.op == OP_ELEMENT)
        instruction.count = schedule->specialiser->shapes[instruction.place].array_count;
    g_array_append_val(schedule->block->code, instruction);
}

static bool is_pending(const Node *node)
{
    return !node->temporary && !node_is_constant(node);
}

static void rely_on(Schedule *schedule, Margin margin)
{
    for (unsigned i = 0; i < schedule->margins->len; i++) {
        Margin known = g_array_index(schedule->margins, Margin, i);

        if (known.slot == margin.slot && known.mask == margin.mask)
            return;
    }
    g_array_append_val(schedule->margins, margin);
}

/* The instruction for a node, once its operands are worked out. */
static Instruction prepare(Schedule *schedule, Node *node)
{
    if (!is_pending(node) || node->op == OP_SLOT)
        return (Instruction){DO_COMPUTE, OP_COPY, .arg = {schedule_value(schedule, node)},
                             .mask = UINT64_MAX};

    Access access = access_for_read(schedule->specialiser, node, schedule->block->is_placed);
    const Node *source = access.subject ? access.subject : node;
    Instruction instruction = {DO_COMPUTE, source->op, .mask = node->mask, .place = (unsigned)source->value,
                               .reach = access.reach};

    if (access.margin.mask)
        rely_on(schedule, access.margin);
    if (access.index)
        instruction.arg[0] = schedule_value(schedule, access.index);
    for (unsigned i = 0; !access.subject && i < G_N_ELEMENTS(node->arg) && node->arg[i]; i++)
        instruction.arg[i] = schedule_value(schedule, node->arg[i]);
    return instruction;
}

static void hold(Schedule *schedule, Node *node)
{
    Instruction instruction = prepare(schedule, node);

    instruction.result = (Operand){OPERAND_TEMPORARY, ++schedule->block->temporaries};
    schedule_add(schedule, instruction);
    graph_set_temporary(schedule->specialiser->graph, node, schedule->block->temporaries);
}

Operand schedule_value(Schedule *schedule, Node *node)
{
    node = node_resolve(node);
    if (node_is_constant(node))
        return (Operand){OPERAND_CONSTANT, node->value};
    if (!node->temporary && node->op == OP_SLOT)
        return (Operand){OPERAND_SLOT, node->value};
    if (!node->temporary)
        hold(schedule, node);
    return (Operand){OPERAND_TEMPORARY, node->temporary};
}

static void gather(Node *node, unsigned visit, GPtrArray *pending)
{
    node = node ? node_resolve(node) : NULL;
    if (!node || !is_pending(node) || node->visit == visit)
        return;
    node->visit = visit;
    for (unsigned i = 0; i < G_N_ELEMENTS(node->arg); i++)
        gather(node->arg[i], visit, pending);
    g_ptr_array_add(pending, node);
}

/* What is still to be worked out for these writes, these bindings and `next`. Either array may be NULL. */
static GPtrArray *pending_nodes(Schedule *schedule, const Write *writes, unsigned count,
                                const GArray *bindings, Node *next)
{
    unsigned visit = graph_new_visit(schedule->specialiser->graph);
    GPtrArray *pending = g_ptr_array_new();

    for (unsigned i = 0; i < count; i++) {
        gather(writes[i].index, visit, pending);
        gather(writes[i].value, visit, pending);
        gather(writes[i].guard, visit, pending);
    }
    for (unsigned i = 0; bindings && i < bindings->len; i++)
        gather(g_array_index(bindings, Binding, i).value, visit, pending);
    gather(next, visit, pending);
    return pending;
}

/* Whether the write may change what the node reads. */
static bool spoils(const Schedule *schedule, const Write *write, const Node *node)
{
    const SlotShape *shapes = schedule->specialiser->shapes;

    if (write->op == OP_SLOT && node->op == OP_ELEMENT)
        return shapes[write->place].array == node->value;
    if (write->op == OP_ELEMENT && node->op == OP_SLOT)
        return shapes[node->value].array == write->place &&
               !((node->value - write->place) & ~write->index->possible);
    return write->op == node->op && write->place == node->value;
}

static bool spoils_any(const Schedule *schedule, const Write *write, const GPtrArray *nodes)
{
    for (unsigned i = 0; i < nodes->len; i++)
        if (spoils(schedule, write, nodes->pdata[i]))
            return true;
    return false;
}

/* `needed` is what must still be possible to work out afterward. */
static void carry_out(Schedule *schedule, Write write, GPtrArray *needed)
{
    Node *value = node_resolve(write.value);
    Operand guard = write.guard ? schedule_value(schedule, write.guard) : (Operand){OPERAND_CONSTANT, 1};
    Instruction instruction = {DO_WRITE, write.op, .place = write.place};

    if (g_ptr_array_find(needed, value, NULL))
        schedule_value(schedule, value);
    if (write.op == OP_SLOT) {
        instruction = prepare(schedule, value);
        instruction.result = (Operand){OPERAND_SLOT, write.place};
    } else {
        Access access = access_for_write(schedule->specialiser, &write, schedule->block->is_placed);

        instruction.arg[1] = schedule_value(schedule, access.subject);
        instruction.arg[0] = schedule_value(schedule, access.index);
        instruction.reach = access.reach;
    }

    /* Some of them have just been worked out, so their parts are no longer needed. */
    for (unsigned i = 0; i < needed->len; i++) {
        Node *node = needed->pdata[i];

        if (is_pending(node) && spoils(schedule, &write, node))
            hold(schedule, node);
    }
    if (guard.kind != OPERAND_CONSTANT)
        schedule_add(schedule, (Instruction){DO_IF, .arg = {guard}});
    schedule_add(schedule, instruction);
    if (guard.kind != OPERAND_CONSTANT)
        schedule_add(schedule, (Instruction){.kind = DO_END});
}

/* An element's binding is only a note of a constant that its slot holds already. */
static void note_written(Specialiser *specialiser, const Write *write)
{
    unsigned array = write->op == OP_SLOT ? specialiser->shapes[write->place].array : write->place;
    GArray *bindings = specialiser->bindings;

    specialiser_renew(specialiser, write->op == OP_MEMORY ? OP_MEMORY : OP_ELEMENT, array);
    for (unsigned i = bindings->len; write->op != OP_MEMORY && i-- > 0;) {
        unsigned slot = g_array_index(bindings, Binding, i).slot;

        if (write->op == OP_SLOT ? slot == write->place : specialiser->shapes[slot].array == array)
            g_array_remove_index(bindings, i);
    }
    if (write->op == OP_SLOT && node_is(write->guard, 1) && node_is_constant(write->value))
        bindings_set(bindings, write->place, write->value);

    /* A constant that is read back is known. So a return from a subroutine called in this block is a plain
     * jump. */
    if (write->op == OP_ELEMENT && node_is(write->guard, 1) && node_is_constant(write->value))
        graph_assume(specialiser->graph,
                     node_read(specialiser->graph, OP_ELEMENT, array, node_resolve(write->index),
                               specialiser->last_version, specialiser->shapes[array].width),
                     write->value->value);
}

void schedule_writes(Schedule *schedule, const GArray *step_writes, Node *next)
{
    Specialiser *specialiser = schedule->specialiser;
    const Write *writes = (const Write *)step_writes->data;
    unsigned count = step_writes->len;

    for (unsigned i = 0; i < count; i++) {
        Write write = writes[i];

        write.guard = node_refold(specialiser->graph, write.guard);
        if (node_is(write.guard, 0) ||
            (write.op == OP_SLOT && write.value == specialiser_stored(specialiser, write.place)))
            continue;

        g_autoptr(GPtrArray) needed =
            pending_nodes(schedule, writes + i + 1, count - i - 1, specialiser->bindings, next);

        carry_out(schedule, write, needed);
        note_written(specialiser, &write);
    }
}

Operand schedule_bindings(Schedule *schedule, Node *next)
{
    Specialiser *specialiser = schedule->specialiser;
    g_autoptr(GArray) writes = g_array_new(FALSE, FALSE, sizeof(Write));

    for (unsigned i = 0; i < specialiser->bindings->len; i++) {
        Binding binding = g_array_index(specialiser->bindings, Binding, i);
        Write write = {OP_SLOT, binding.slot, .value = node_resolve(binding.value)};

        if (!specialiser->shapes[binding.slot].array &&
            write.value != specialiser_stored(specialiser, binding.slot))
            g_array_append_val(writes, write);
    }
    schedule_value(schedule, next);

    /* A slot that nothing else still reads goes first, since that needs no copy. */
    for (unsigned tried = 0; writes->len;) {
        Write write = g_array_index(writes, Write, 0);

        g_array_remove_index(writes, 0);

        g_autoptr(GPtrArray) needed =
            pending_nodes(schedule, (const Write *)writes->data, writes->len, NULL, next);

        if (tried++ <= writes->len && spoils_any(schedule, &write, needed)) {
            g_array_append_val(writes, write);
            continue;
        }
        carry_out(schedule, write, needed);
        tried = 0;
    }
    return schedule_value(schedule, next);
}
