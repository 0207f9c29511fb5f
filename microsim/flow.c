#include "microsim/flow.h"

#include "microsim/specialise.h"

enum { SET_BITS = 12, SET_LIMIT = 1 << SET_BITS, DEPTH_LIMIT = 8 };

struct FlowFinder {
    const Firmware *firmware;
    uint64_t *options;
    bool *open_options;
    Specialiser *specialiser;
    bool lists_computed;
    Flow flow;
};

static GArray *set_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(uint64_t));
}

static GArray *without_repeats(GArray *set)
{
    uint64_t *values = (uint64_t *)set->data;
    unsigned kept = 0;

    g_array_sort(set, number_compare);
    for (unsigned i = 0; i < set->len; i++)
        if (!kept || values[i] != values[kept - 1])
            values[kept++] = values[i];
    return g_array_set_size(set, kept);
}

FlowFinder *flow_finder_new(const Firmware *firmware, const uint64_t *options, bool lists_computed)
{
    FlowFinder *finder = g_new0(FlowFinder, 1);

    finder->firmware = firmware;
    finder->options = firmware_options(firmware);
    finder->specialiser = specialiser_new(firmware->machine, options ? options : finder->options);
    finder->lists_computed = lists_computed;
    finder->flow = (Flow){.targets = set_new(), .computed = set_new()};
    return finder;
}

void flow_finder_free(FlowFinder *finder)
{
    specialiser_free(finder->specialiser);
    g_free(finder->options);
    g_free(finder->open_options);
    g_array_unref(finder->flow.targets);
    g_array_unref(finder->flow.computed);
    g_free(finder);
}

void flow_finder_open_options(FlowFinder *finder)
{
    const Machine *machine = finder->firmware->machine;
    bool *open = g_new(bool, machine->options->len);

    for (unsigned i = 0; i < machine->options->len; i++) {
        open[i] = machine->options->pdata[i] != machine->mode;
        for (unsigned j = 0; j < machine->regions->len; j++)
            open[i] &= machine->options->pdata[i] != ((const Region *)machine->regions->pdata[j])->mode;
    }
    finder->specialiser->open_options = finder->open_options = open;
}

/* The values that a node can have. Each of these returns NULL if they are too many. */

static GArray *values_of(const FlowFinder *finder, Node *node, unsigned depth);

static GArray *all_within(uint64_t possible)
{
    GArray *set = __builtin_popcountll(possible) <= SET_BITS ? set_new() : NULL;

    for (uint64_t value = 0; set; value = (value - possible) & possible) {
        g_array_append_val(set, value);
        if (value == possible)
            break;
    }
    return set;
}

static GArray *memory_values(const FlowFinder *finder, const Memory *memory)
{
    const GArray *entries = finder->firmware->dispatch;
    GArray *set = set_new();

    for (uint64_t i = 0; memory->contents.words && i < memory->size; i++)
        g_array_append_val(set, (uint64_t){cells_get(memory->contents, i)});
    for (unsigned i = 0; i < entries->len; i++)
        if (g_array_index(entries, DispatchEntry, i).memory == memory)
            g_array_append_val(set, g_array_index(entries, DispatchEntry, i).value);
    return without_repeats(set);
}

static GArray *combined_values(const FlowFinder *finder, Node *node, unsigned depth)
{
    bool selects = node->op == OP_SELECT;
    Node *second = node->arg[selects ? 2 : 1];
    g_autoptr(GArray) left = values_of(finder, node->arg[selects], depth + 1);
    g_autoptr(GArray) right = second ? values_of(finder, second, depth + 1) : all_within(0);

    if (!left || !right || (!selects && (uint64_t)left->len * right->len > SET_LIMIT))
        return all_within(node->possible);
    if (selects)
        return without_repeats(g_array_append_vals(g_steal_pointer(&left), right->data, right->len));

    GArray *set = set_new();

    for (unsigned i = 0; i < left->len; i++)
        for (unsigned j = 0; j < right->len; j++) {
            uint64_t value =
                op_apply(node->op, g_array_index(left, uint64_t, i), g_array_index(right, uint64_t, j));

            value &= node->mask;
            g_array_append_val(set, value);
        }
    return without_repeats(set);
}

static GArray *values_of(const FlowFinder *finder, Node *node, unsigned depth)
{
    const Memory *memory =
        node->op == OP_MEMORY ? finder->firmware->machine->memories->pdata[node->value] : NULL;

    if (node_is_constant(node))
        return g_array_append_vals(set_new(), &node->value, 1);
    if (memory && (memory->contents.words || memory->from_firmware))
        return memory_values(finder, memory);
    if (depth < DEPTH_LIMIT && (op_is_computation(node->op) || node->op == OP_SELECT))
        return combined_values(finder, node, depth);
    return all_within(node->possible);
}

static void follow(FlowFinder *finder, Node *next, unsigned depth)
{
    Graph *graph = finder->specialiser->graph;
    Node *decider = depth < DEPTH_LIMIT ? node_decider(graph, next) : NULL;

    if (node_is_constant(next)) {
        g_array_append_val(finder->flow.targets, next->value);
    } else if (decider) {
        for (unsigned truth = 0; truth < 2; truth++) {
            unsigned mark = graph_mark(graph);

            graph_assume(graph, decider, truth ? decider->possible : 0);
            follow(finder, node_refold(graph, next), depth + 1);
            graph_undo(graph, mark);
        }
    } else {
        g_autoptr(GArray) values = finder->lists_computed ? values_of(finder, next, 0) : NULL;

        finder->flow.anywhere |= !values;
        if (values)
            g_array_append_vals(finder->flow.computed, values->data, values->len);
    }
}

/* The register that takes it may be narrower than an address, as when it leaves out a bank. */
static bool is_return_address(const Specialiser *specialiser, Node *value, unsigned slot, uint64_t address)
{
    unsigned width = specialiser->shapes[slot].width;

    if (value->op == OP_SELECT)
        return is_return_address(specialiser, value->arg[1], slot, address) ||
               is_return_address(specialiser, value->arg[2], slot, address);
    return slot != SLOT_TIME && 2 * width > specialiser->machine->address_width &&
           node_is(value, (address + 1) & bits_mask(width));
}

static bool saves_return_address(const Specialiser *specialiser, uint64_t address)
{
    for (unsigned i = 0; i < specialiser->results->len; i++) {
        Binding result = g_array_index(specialiser->results, Binding, i);

        if (is_return_address(specialiser, result.value, result.slot, address))
            return true;
    }
    for (unsigned i = 0; i < specialiser->writes->len; i++) {
        Write write = g_array_index(specialiser->writes, Write, i);

        if (is_return_address(specialiser, write.value, write.op == OP_MEMORY ? SLOT_UPC : write.place,
                              address))
            return true;
    }
    return false;
}

const Flow *flow_of(FlowFinder *finder, const PlacedWord *word)
{
    Specialiser *specialiser = finder->specialiser;
    Flow *flow = &finder->flow;

    *flow = (Flow){.targets = g_array_set_size(flow->targets, 0),
                   .computed = g_array_set_size(flow->computed, 0)};
    specialiser_clear(specialiser);
    specialise_usually(specialiser, &word->bits, word->address);
    flow->ends = specialiser->loop || node_is(specialiser->ends, 1);
    if (flow->ends)
        return flow;
    flow->calls = saves_return_address(specialiser, word->address);
    follow(finder, specialiser->next, 0);
    without_repeats(flow->targets);
    without_repeats(flow->computed);
    return flow;
}
