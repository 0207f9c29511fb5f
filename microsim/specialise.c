#include "microsim/specialise.h"

#include "machine/datapath.h"

typedef struct WireState {
    unsigned stamp;
    Node *value;         /* NULL while it is being worked out */
    unsigned conditions; /* how many there were when that began */
} WireState;

Specialiser *specialiser_new(const Machine *machine, const uint64_t *options)
{
    Specialiser *specialiser = g_new(Specialiser, 1);

    *specialiser = (Specialiser){
        .machine = machine,
        .options = options,
        .graph = graph_new(),
        .shapes = g_new0(SlotShape, machine->reset->len),
        .alerts = g_ptr_array_new(),
        .bindings = g_array_new(FALSE, FALSE, sizeof(Binding)),
        .versions = g_array_new(FALSE, FALSE, sizeof(Version)),
        .results = g_array_new(FALSE, FALSE, sizeof(Binding)),
        .writes = g_array_new(FALSE, FALSE, sizeof(Write)),
        .rarities = g_ptr_array_new(),
        .wires = g_new0(WireState, machine->wires->len),
        .conditions = g_ptr_array_new(),
    };
    specialiser->shapes[SLOT_INSTRUCTIONS].width = 64;
    for (unsigned i = 0; i < machine->registers->len; i++) {
        const Register *reg = machine->registers->pdata[i];

        for (unsigned j = 0; j < reg->count; j++)
            specialiser->shapes[reg->slot + j] =
                (SlotShape){reg->width, reg->is_indexed ? reg->slot : 0, reg->count};
        if (!reg->is_part)
            specialiser->shapes[reg->slot].width = reg->width;
    }
    return specialiser;
}

void specialiser_free(Specialiser *specialiser)
{
    graph_free(specialiser->graph);
    g_free(specialiser->shapes);
    g_ptr_array_unref(specialiser->alerts);
    g_array_unref(specialiser->bindings);
    g_array_unref(specialiser->versions);
    g_array_unref(specialiser->results);
    g_array_unref(specialiser->writes);
    g_ptr_array_unref(specialiser->rarities);
    g_free(specialiser->wires);
    g_ptr_array_unref(specialiser->conditions);
    g_free(specialiser);
}

void specialiser_clear(Specialiser *specialiser)
{
    graph_clear(specialiser->graph);
    g_array_set_size(specialiser->bindings, 0);
    g_array_set_size(specialiser->versions, 0);
    specialiser->last_version = 0;
}

/* The state. */

static Node *bindings_get(const GArray *bindings, unsigned slot)
{
    for (unsigned i = 0; i < bindings->len; i++)
        if (g_array_index(bindings, Binding, i).slot == slot)
            return node_resolve(g_array_index(bindings, Binding, i).value);
    return NULL;
}

void bindings_set(GArray *bindings, unsigned slot, Node *value)
{
    unsigned index = 0;

    while (index < bindings->len && g_array_index(bindings, Binding, index).slot != slot)
        index++;
    g_array_set_size(bindings, MAX(bindings->len, index + 1));
    g_array_index(bindings, Binding, index) = (Binding){slot, value};
}

void specialiser_renew(Specialiser *specialiser, Op op, unsigned place)
{
    Version renewed = {op, place, ++specialiser->last_version};

    g_array_append_val(specialiser->versions, renewed);
}

static unsigned version_of(const Specialiser *specialiser, Op op, unsigned place)
{
    for (unsigned i = specialiser->versions->len; i-- > 0;) {
        Version version = g_array_index(specialiser->versions, Version, i);

        if (version.op == op && version.place == place)
            return version.version;
    }
    return 0;
}

Node *specialiser_stored(Specialiser *specialiser, unsigned slot)
{
    SlotShape shape = specialiser->shapes[slot];

    return node_read(specialiser->graph, OP_SLOT, slot, NULL,
                     version_of(specialiser, OP_ELEMENT, shape.array), shape.width);
}

Node *specialiser_read(Specialiser *specialiser, unsigned slot)
{
    Node *bound = bindings_get(specialiser->bindings, slot);

    if (slot == SLOT_UPC && !specialiser->known)
        return node_constant(specialiser->graph, specialiser->address);
    if (slot >= SLOT_HALT && slot < SLOT_FIRST_DESCRIBED)
        return node_constant(specialiser->graph, 0);
    return bound ? bound : specialiser_stored(specialiser, slot);
}

/* Only an expression from outside the datapath, such as an alert, can need this. */
static Node *choose_register(Specialiser *specialiser, unsigned first, Node *index)
{
    Graph *graph = specialiser->graph;
    Node *value = specialiser_read(specialiser, first);

    for (unsigned i = 1; i < specialiser->shapes[first].array_count; i++)
        value = node_select(graph, node_with_number(graph, OP_EQ, index, i, 1),
                            specialiser_read(specialiser, first + i), value);
    return value;
}

static Node *read_indexed(Specialiser *specialiser, const Expr *expr)
{
    Node *index = specialise_expr(specialiser, expr->arg[0]);
    unsigned place = (unsigned)expr->value;
    const Memory *memory = expr->op == OP_MEMORY ? specialiser->machine->memories->pdata[place] : NULL;

    if (node_is_constant(index) && !memory)
        return specialiser_read(specialiser, place + (unsigned)index->value);
    if (!memory && !specialiser->shapes[place].array && !specialiser->known)
        return choose_register(specialiser, place, index);
    if (node_is_constant(index) && memory->contents.words)
        return node_constant(specialiser->graph, cells_get(memory->contents, index->value));

    uint64_t entry = 0;

    if (node_is_constant(index) && specialiser->look_up &&
        specialiser->look_up(specialiser->look_up_context, memory, index->value, &entry))
        return node_constant(specialiser->graph, entry);
    return node_read(specialiser->graph, expr->op, place, index, version_of(specialiser, expr->op, place),
                     expr->width);
}

/* Expressions. */

static const Field *unknown_field_in(Node *node, unsigned visit)
{
    const Field *field = NULL;

    if (!node || node->visit == visit)
        return NULL;
    node->visit = visit;
    if (node->op == OP_FIELD)
        return (const Field *)(uintptr_t)node->value;
    for (unsigned i = 0; !field && i < G_N_ELEMENTS(node->arg); i++)
        field = unknown_field_in(node->arg[i], visit);
    return field;
}

static void note_loop(Specialiser *specialiser, const Wire *wire)
{
    unsigned visit = graph_new_visit(specialiser->graph);
    const GPtrArray *conditions = specialiser->conditions;

    specialiser->loop = wire;
    for (unsigned i = specialiser->wires[wire->index].conditions;
         i < conditions->len && !specialiser->loop_depends_on; i++)
        specialiser->loop_depends_on = unknown_field_in(conditions->pdata[i], visit);
}

Node *specialise_wire(Specialiser *specialiser, const Wire *wire)
{
    WireState *state = &specialiser->wires[wire->index];

    if (state->stamp != specialiser->stamp) {
        *state = (WireState){specialiser->stamp, NULL, specialiser->conditions->len};
        state->value = specialise_expr(specialiser, wire->value);
    }
    if (!state->value && !specialiser->loop)
        note_loop(specialiser, wire);
    return state->value ? state->value : node_constant(specialiser->graph, 0);
}

static Node *specialise_under(Specialiser *specialiser, Node *condition, const Expr *expr)
{
    g_ptr_array_add(specialiser->conditions, condition);

    Node *value = expr ? specialise_expr(specialiser, expr) : node_constant(specialiser->graph, 0);

    g_ptr_array_set_size(specialiser->conditions, (int)specialiser->conditions->len - 1);
    return value;
}

static Node *either(Graph *graph, Node *a, Node *b)
{
    return node_compute(graph, OP_OR, a, b, 1);
}

static Node *both(Graph *graph, Node *a, Node *b)
{
    return node_compute(graph, OP_AND, a, b, 1);
}

static Node *negated(Graph *graph, Node *a)
{
    return node_compute(graph, OP_NOT, a, NULL, 1);
}

/* Whether the selector chooses the arm of range number `*index`. Moves the index past that arm's ranges. */
static Node *chooses_arm(Graph *graph, Node *selector, const Cases *cases, unsigned *index)
{
    const Case *ranges = (const Case *)cases->ranges->data;
    const void *arm = ranges[*index].arm;
    Node *chosen = node_constant(graph, 0);

    for (; *index < cases->ranges->len && ranges[*index].arm == arm; ++*index) {
        Case range = ranges[*index];
        Node *offset = node_with_number(graph, OP_SUB, selector, range.first, UINT64_MAX);

        if (range.first == range.last)
            chosen = either(graph, chosen, node_with_number(graph, OP_EQ, selector, range.first, 1));
        else if (range.first <= selector->possible)
            chosen =
                either(graph, chosen, node_with_number(graph, OP_LE, offset, range.last - range.first, 1));
    }
    return chosen;
}

static Node *specialise_match(Specialiser *specialiser, const Expr *expr)
{
    Node *selector = specialise_expr(specialiser, expr->arg[0]);
    const Cases *cases = expr->cases;

    if (node_is_constant(selector))
        return specialise_under(specialiser, selector, cases_find(cases, selector->value));

    Node *value = specialise_under(specialiser, selector, cases->otherwise);

    for (unsigned i = 0; i < cases->ranges->len;) {
        const Expr *arm = g_array_index(cases->ranges, Case, i).arm;
        Node *chosen = chooses_arm(specialiser->graph, selector, cases, &i);

        if (!node_is(chosen, 0))
            value =
                node_select(specialiser->graph, chosen, specialise_under(specialiser, selector, arm), value);
    }
    return value;
}

static Node *specialise_select(Specialiser *specialiser, const Expr *expr)
{
    Node *condition = specialise_expr(specialiser, expr->arg[0]);

    if (node_is_constant(condition))
        return specialise_expr(specialiser, expr->arg[condition->value ? 1 : 2]);

    Node *then = specialise_under(specialiser, condition, expr->arg[1]);

    return node_select(specialiser->graph, condition, then,
                       specialise_under(specialiser, condition, expr->arg[2]));
}

static Node *specialise_field(Specialiser *specialiser, const Field *field)
{
    if (specialiser->known && !field->is_mark &&
        field_get(field, specialiser->known) != bits_mask(field->width))
        return node_read(specialiser->graph, OP_FIELD, (uintptr_t)field, NULL, 0, field->width);
    return node_constant(specialiser->graph, field_get(field, specialiser->word));
}

Node *specialise_expr(Specialiser *specialiser, const Expr *expr)
{
    Graph *graph = specialiser->graph;
    Node *first = NULL;

    if (!(expr->reads & (READS_STATE | READS_VARIABLES)) && !specialiser->known && !specialiser->open_options)
        return node_constant(graph, expr_evaluate(expr, &(Environment){.word = specialiser->word,
                                                                       .options = specialiser->options}));
    switch (expr->op) {
    case OP_CONSTANT:
        return node_constant(graph, expr->value);
    case OP_OPTION:
        if (specialiser->open_options && specialiser->open_options[expr->value])
            return node_read(graph, OP_OPTION, expr->value, NULL, 0, expr->width);
        return node_constant(graph, specialiser->options[expr->value]);
    case OP_FIELD:
        return specialise_field(specialiser, expr->field);
    case OP_VARIABLE:
        return node_read(graph, OP_VARIABLE, expr->value, NULL, 0, expr->width);
    case OP_WIRE:
        return specialise_wire(specialiser, expr->wire);
    case OP_SLOT:
        return specialiser_read(specialiser, (unsigned)expr->value);
    case OP_ELEMENT:
    case OP_MEMORY:
        return read_indexed(specialiser, expr);
    case OP_SELECT:
        return specialise_select(specialiser, expr);
    case OP_MATCH:
        return specialise_match(specialiser, expr);
    case OP_RARE:
        first = specialise_expr(specialiser, expr->arg[0]);
        if (!node_is_constant(first))
            g_ptr_array_add(specialiser->rarities, first);
        return first;
    default:
        first = specialise_expr(specialiser, expr->arg[0]);
        return node_compute(graph, expr->op, first,
                            expr->arg[1] ? specialise_expr(specialiser, expr->arg[1]) : NULL,
                            bits_mask(expr->width));
    }
}

/* Actions. */

static Node *merged(Graph *graph, Node *old, Node *part, const Target *target)
{
    uint64_t mask = bits_mask(target->width) << target->low;

    return node_compute(graph, OP_OR, node_compute(graph, OP_COPY, old, NULL, ~mask),
                        node_with_number(graph, OP_SHL, part, target->low, mask), UINT64_MAX);
}

/* An element of an array, as the step's writes so far will leave it. */
static Node *element_so_far(Specialiser *specialiser, unsigned slot)
{
    Graph *graph = specialiser->graph;
    unsigned array = specialiser->shapes[slot].array;
    Node *value = specialiser_read(specialiser, slot);

    for (unsigned i = 0; i < specialiser->writes->len; i++) {
        Write write = g_array_index(specialiser->writes, Write, i);

        if (write.op == OP_SLOT && write.place == slot)
            value = node_select(graph, write.guard, write.value, value);
        if (write.op == OP_ELEMENT && write.place == array)
            value = node_select(
                graph, both(graph, write.guard, node_with_number(graph, OP_EQ, write.index, slot - array, 1)),
                write.value, value);
    }
    return value;
}

static void specialise_transfer(Specialiser *specialiser, const Action *action, Node *guard)
{
    Graph *graph = specialiser->graph;
    const Target *target = &action->target;
    Write write = {OP_SLOT, target->slot, NULL, specialise_expr(specialiser, action->value), guard};
    Node *index = target->index ? specialise_expr(specialiser, target->index) : NULL;

    if (target->memory) {
        write = (Write){OP_MEMORY, target->memory->index, index, write.value, guard};
    } else if (index && !node_is_constant(index)) {
        write = (Write){OP_ELEMENT, target->slot, index, write.value, guard};
    } else if (specialiser->shapes[target->slot].array && index) {
        write.place += (unsigned)index->value;
    } else if (specialiser->shapes[target->slot].array) {
        write.value = merged(graph, element_so_far(specialiser, target->slot), write.value, target);
    } else {
        unsigned slot = target->slot + (index ? (unsigned)index->value : 0);
        Node *old = bindings_get(specialiser->results, slot);

        old = old ? old : specialiser_read(specialiser, slot);
        bindings_set(specialiser->results, slot,
                     node_select(graph, guard, merged(graph, old, write.value, target), old));
        return;
    }
    g_array_append_val(specialiser->writes, write);
}

static void specialise_block(Specialiser *specialiser, const GPtrArray *block, Node *guard);

static void specialise_cases(Specialiser *specialiser, const Cases *cases, Node *selector, Node *guard)
{
    Graph *graph = specialiser->graph;
    Node *any = node_constant(graph, 0);

    if (node_is_constant(selector)) {
        specialise_block(specialiser, cases_find(cases, selector->value), guard);
        return;
    }
    for (unsigned i = 0; i < cases->ranges->len;) {
        const GPtrArray *arm = g_array_index(cases->ranges, Case, i).arm;
        Node *chosen = chooses_arm(graph, selector, cases, &i);

        if (arm == cases->otherwise)
            continue;
        specialise_block(specialiser, arm, both(graph, guard, chosen));
        any = either(graph, any, chosen);
    }
    specialise_block(specialiser, cases->otherwise, both(graph, guard, negated(graph, any)));
}

static void specialise_block(Specialiser *specialiser, const GPtrArray *block, Node *guard)
{
    Graph *graph = specialiser->graph;

    for (unsigned i = 0; block && !node_is(guard, 0) && i < block->len; i++) {
        const Action *action = block->pdata[i];

        if (action->kind == ACTION_TRANSFER) {
            specialise_transfer(specialiser, action, guard);
        } else if (action->kind == ACTION_MATCH) {
            specialise_cases(specialiser, action->cases, specialise_expr(specialiser, action->value), guard);
        } else if (action->kind == ACTION_STOP) {
            specialiser->ends = either(graph, specialiser->ends, guard);
        } else {
            Node *condition = specialise_expr(specialiser, action->value);

            if (!node_is(condition, 0))
                specialise_block(specialiser, action->then, both(graph, guard, condition));
            if (action->otherwise)
                specialise_block(specialiser, action->otherwise,
                                 both(graph, guard, negated(graph, condition)));
        }
    }
}

void specialiser_begin_partly(Specialiser *specialiser, const Bits *word, const Bits *known)
{
    specialiser->word = word;
    specialiser->known = known;
    specialiser->stamp++;
    specialiser->loop = NULL;
    specialiser->loop_depends_on = NULL;
    g_array_set_size(specialiser->results, 0);
    g_array_set_size(specialiser->writes, 0);
    g_ptr_array_set_size(specialiser->rarities, 0);
}

static Node *is_signalled(Specialiser *specialiser, unsigned slot)
{
    Node *value = bindings_get(specialiser->results, slot);

    return value ? node_with_number(specialiser->graph, OP_NE, value, 0, 1)
                 : node_constant(specialiser->graph, 0);
}

/* As a rarity it shares one test with the others. */
static void add_alert(Specialiser *specialiser, Node *condition)
{
    if (node_is_constant(condition))
        specialiser->unusual = either(specialiser->graph, specialiser->unusual, condition);
    else
        g_ptr_array_add(specialiser->rarities, condition);
}

/* Most alerts begin `upc == LABEL`. There may be dozens, so those for other words are passed over quickly. */
static bool is_for_another_word(const Expr *alert, uint64_t address)
{
    while (alert->op == OP_SELECT && alert->arg[2]->op == OP_CONSTANT && !alert->arg[2]->value)
        alert = alert->arg[0];
    if (alert->op != OP_EQ || alert->arg[1]->op != OP_CONSTANT || alert->arg[1]->value == address)
        return false;

    const Expr *left = alert->arg[0];

    while (left->op == OP_COPY && left->width >= left->arg[0]->width)
        left = left->arg[0];
    return left->op == OP_SLOT && left->value == SLOT_UPC;
}

static void add_alerts(Specialiser *specialiser)
{
    Graph *graph = specialiser->graph;

    for (unsigned i = 0; i < specialiser->alerts->len; i++) {
        const Expr *alert = specialiser->alerts->pdata[i];

        if (!is_for_another_word(alert, specialiser->address))
            add_alert(specialiser, node_with_number(graph, OP_NE, specialise_expr(specialiser, alert), 0, 1));
    }
    if (specialiser->beginnings && specialiser->beginnings[specialiser->address]) {
        Node *left = specialiser_read(specialiser, SLOT_INSTRUCTIONS);

        if (!specialiser->has_instructions_to_spare)
            add_alert(specialiser, node_with_number(graph, OP_EQ, left, 0, 1));
        bindings_set(specialiser->results, SLOT_INSTRUCTIONS,
                     node_with_number(graph, OP_SUB, left, 1, UINT64_MAX));
    }
}

void specialise(Specialiser *specialiser, const Bits *word, uint64_t address)
{
    Graph *graph = specialiser->graph;

    specialiser_begin_partly(specialiser, word, NULL);
    specialiser->address = address;
    specialiser->ends = node_constant(graph, 0);
    specialise_block(specialiser, specialiser->machine->datapath, node_constant(graph, 1));
    specialiser->next = bindings_get(specialiser->results, SLOT_UPC);
    specialiser->ends = either(graph, specialiser->ends, is_signalled(specialiser, SLOT_HALT));
    specialiser->unusual = either(graph, specialiser->ends, is_signalled(specialiser, SLOT_STORE_WIDTH));
    for (unsigned i = specialiser->results->len; i-- > 0;) {
        unsigned slot = g_array_index(specialiser->results, Binding, i).slot;

        if (slot < SLOT_FIRST_DESCRIBED && slot != SLOT_TIME)
            g_array_remove_index(specialiser->results, i);
    }
    add_alerts(specialiser);
}

/* A new fact can expose a new rarity, so this goes round a few times. */
void specialise_usually(Specialiser *specialiser, const Bits *word, uint64_t address)
{
    enum { ROUND_LIMIT = 8 };

    specialise(specialiser, word, address);
    for (unsigned round = 0; specialiser->rarities->len && round < ROUND_LIMIT; round++) {
        for (unsigned i = 0; i < specialiser->rarities->len; i++)
            graph_assume(specialiser->graph, specialiser->rarities->pdata[i], 0);
        specialise(specialiser, word, address);
    }
}
