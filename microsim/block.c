#include "microsim/key.h"
#include "microsim/schedule.h"

#include <string.h>

/* A new fact can expose a new condition, so a step is specialised again, at most so often. */
enum { ROUND_LIMIT = 8 };

/* What is left for one path to use. */
typedef struct {
    unsigned steps; /* taken so far */
    unsigned words, allowance;
    unsigned branches; /* since the last step */
    const struct Trail *trail;
    const GArray *writes;     /* Write: the last step's, if they wait until it is known where that leads */
    const Sequence *sequence; /* of the key in hand; or NULL */
    bool is_rare;             /* by the profile, since the last step */
} Path;

/* The words on a path since its last key, newest first. */
typedef struct Trail {
    uint64_t address;
    const struct Trail *earlier;
} Trail;

/* A rare condition on one slot as the block finds it. The block tests these first, when nothing has changed.
 */
typedef struct {
    unsigned slot;
    Op op; /* OP_EQ or OP_NE, with 0 */
} Precondition;

enum { BRANCH_LIMIT = 6 };

typedef struct {
    Schedule schedule;
    Specialiser *specialiser;
    const BlockSource *source;
    GArray *preconditions;
    unsigned words; /* taken in for the key in hand */
} Builder;

typedef struct {
    Node *condition;
    bool truth;
    unsigned mark, versions;
    GArray *bindings;
} Fork;

static bool may_go_by_key(const Builder *builder, Node *next)
{
    const BlockSource *source = builder->source;

    if (!source->decoding || !node_is(next, source->decoding->address))
        return false;
    for (unsigned i = 0; i < source->facts->len; i++) {
        Fact fact = g_array_index(source->facts, Fact, i);

        if (!node_is(specialiser_read(builder->specialiser, fact.slot), fact.value))
            return false;
    }
    return true;
}

static void leave(Builder *builder, InstructionKind kind, Node *next, Path path)
{
    Block *block = builder->schedule.block;
    bool is_keyed = kind == DO_JUMP && may_go_by_key(builder, next);
    Operand address = schedule_bindings(&builder->schedule, next);

    schedule_add(&builder->schedule,
                 (Instruction){kind, .arg = {address}, .steps = path.steps, .is_keyed = is_keyed});
    block->depth = MAX(block->depth, path.steps);
}

static void assume(Graph *graph, Node *condition, bool truth)
{
    graph_assume(graph, condition, truth ? condition->possible : 0);
}

static bool is_negation(const Node *node)
{
    return node->op == OP_XOR && !node->temporary && node->mask == UINT64_MAX &&
           node->arg[0]->possible == node->possible && node_is(node->arg[1], node->possible);
}

/* What lies between these two happens if the condition has that truth, and must leave the block. */
static Fork begin_branch(Builder *builder, Node *condition, bool truth, bool is_rare)
{
    Specialiser *specialiser = builder->specialiser;
    bool negates = is_negation(condition);
    Operand operand = schedule_value(&builder->schedule, negates ? condition->arg[0] : condition);
    Fork fork = {condition, truth, graph_mark(specialiser->graph), specialiser->versions->len,
                 g_array_copy(specialiser->bindings)};

    schedule_add(&builder->schedule,
                 (Instruction){DO_IF, .arg = {operand}, .is_rare = is_rare, .is_inverted = truth == negates});
    assume(specialiser->graph, condition, truth);
    return fork;
}

static void end_branch(Builder *builder, Fork fork)
{
    Specialiser *specialiser = builder->specialiser;

    schedule_add(&builder->schedule, (Instruction){.kind = DO_END});
    graph_undo(specialiser->graph, fork.mark);
    g_array_set_size(specialiser->versions, fork.versions);
    g_array_unref(specialiser->bindings);
    specialiser->bindings = fork.bindings;
    assume(specialiser->graph, fork.condition, !fork.truth);
}

/* Takes the rare condition to be false, if the block can test that at its start. */
static bool presuppose(Builder *builder, Node *rarity)
{
    Specialiser *specialiser = builder->specialiser;
    bool is_comparison = (rarity->op == OP_EQ || rarity->op == OP_NE) && node_is(rarity->arg[1], 0);
    const Node *read = is_comparison ? rarity->arg[0] : rarity;
    Precondition wanted = {(unsigned)read->value, is_comparison ? rarity->op : OP_NE};
    unsigned index = 0;

    if (read->op != OP_SLOT || specialiser->shapes[read->value].array)
        return false;
    while (index < builder->preconditions->len &&
           memcmp(&g_array_index(builder->preconditions, Precondition, index), &wanted, sizeof wanted) != 0)
        index++;
    if (index == builder->preconditions->len)
        g_array_append_val(builder->preconditions, wanted);
    graph_assume(specialiser->graph, rarity, 0);
    return true;
}

static void give_up_at_start_if(Block *block, Operand condition, bool is_inverted)
{
    Instruction test[] = {
        {DO_IF, .arg = {condition}, .is_rare = true, .is_inverted = is_inverted},
        {DO_GIVE_UP, .arg = {{OPERAND_CONSTANT, block->address}}},
        {.kind = DO_END},
    };

    g_array_prepend_vals(block->code, test, G_N_ELEMENTS(test));
}

static void test_margin(Block *block, Margin margin)
{
    Operand masked = {OPERAND_TEMPORARY, ++block->temporaries};
    Operand is_near_end = {OPERAND_TEMPORARY, ++block->temporaries};
    Operand last = {OPERAND_CONSTANT, margin.mask - margin.mask / MARGIN_SHARE};
    Instruction code[] = {
        {DO_COMPUTE, OP_COPY, masked, {{OPERAND_SLOT, margin.slot}}, .mask = margin.mask},
        {DO_COMPUTE, OP_LT, is_near_end, {last, masked}, .mask = UINT64_MAX},
    };

    give_up_at_start_if(block, is_near_end, false);
    g_array_prepend_vals(block->code, code, G_N_ELEMENTS(code));
}

static void test_preconditions(Builder *builder)
{
    const Schedule *schedule = &builder->schedule;

    for (unsigned i = 0; i < schedule->margins->len; i++)
        test_margin(schedule->block, g_array_index(schedule->margins, Margin, i));
    for (unsigned i = 0; i < builder->preconditions->len; i++) {
        Precondition precondition = g_array_index(builder->preconditions, Precondition, i);

        give_up_at_start_if(schedule->block, (Operand){OPERAND_SLOT, precondition.slot},
                            precondition.op == OP_EQ);
    }
}

/* Specialises the word for the usual case, and gives up in any other. False if there is no usual case. */
static bool specialise_usual(Builder *builder, const Bits *word, uint64_t address, Path path)
{
    Specialiser *specialiser = builder->specialiser;
    Graph *graph = specialiser->graph;

    for (unsigned round = 0; round < ROUND_LIMIT; round++) {
        specialise(specialiser, word, address);

        Node *unusual = specialiser->rarities->len ? node_constant(graph, 0) : specialiser->unusual;
        bool has_presupposed = false;

        for (unsigned i = 0; i < specialiser->rarities->len; i++) {
            has_presupposed |= presuppose(builder, specialiser->rarities->pdata[i]);
            unusual = node_compute(graph, OP_OR, unusual, specialiser->rarities->pdata[i], 1);
        }
        if (has_presupposed)
            continue;
        if (node_is_constant(unusual))
            return !unusual->value;

        Fork fork = begin_branch(builder, unusual, true, true);

        leave(builder, DO_GIVE_UP, node_constant(graph, address), path);
        end_branch(builder, fork);
    }
    return false;
}

static void follow(Builder *builder, Node *next, Path path);

static bool any_is_guarded(const GArray *writes)
{
    for (unsigned i = 0; i < writes->len; i++)
        if (!node_is_constant(g_array_index(writes, Write, i).guard))
            return true;
    return false;
}

static void take_step(Builder *builder, const Bits *word, uint64_t address, Path path)
{
    Specialiser *specialiser = builder->specialiser;

    if (!addresses_hold(builder->schedule.block->addresses, address))
        g_array_append_val(builder->schedule.block->addresses, address);
    builder->words++;
    if (!specialise_usual(builder, word, address, path)) {
        leave(builder, DO_GIVE_UP, node_constant(specialiser->graph, address), path);
        return;
    }
    for (unsigned i = 0; i < specialiser->results->len; i++) {
        Binding result = g_array_index(specialiser->results, Binding, i);

        bindings_set(specialiser->bindings, result.slot, result.value);
    }

    /* A guard is often the branch's own condition, as in a conditional call, and then it folds away. */
    g_autoptr(GArray) waiting =
        any_is_guarded(specialiser->writes) ? g_array_copy(specialiser->writes) : NULL;

    if (!waiting)
        schedule_writes(&builder->schedule, specialiser->writes, specialiser->next);
    follow(builder, specialiser->next,
           (Path){path.steps + 1, path.words - 1, path.allowance, 0, &(Trail){address, path.trail}, waiting,
                  .sequence = path.sequence});
}

static unsigned times_in(const Trail *trail, uint64_t address)
{
    return trail ? (trail->address == address) + times_in(trail->earlier, address) : 0;
}

/* How many of the profile's steps from a word went each way at a branch. */
static void count_sides(Builder *builder, uint64_t from, Node *next, Node *decider, uint64_t counts[2])
{
    const Profile *profile = builder->source->profile;
    Graph *graph = builder->specialiser->graph;
    bool is_known[2];

    for (unsigned truth = 0; truth < 2; truth++) {
        unsigned mark = graph_mark(graph);

        assume(graph, decider, truth);

        const Node *outcome = node_refold(graph, next);

        is_known[truth] = node_is_constant(outcome);
        counts[truth] =
            is_known[truth] ? profile_count(profile, from, outcome->value) : profile_visits(profile, from);
        graph_undo(graph, mark);
    }
    if (is_known[0] != is_known[1])
        counts[is_known[0]] -= counts[is_known[1]];
}

/* The less likely side comes first, with half of the words. The other has all that it leaves. */
static void branch(Builder *builder, Node *next, Node *decider, Path path)
{
    const Profile *profile = builder->source->profile;
    unsigned before = builder->words;
    uint64_t counts[2] = {0};

    if (profile)
        count_sides(builder, path.trail->address, next, decider, counts);

    bool truth = counts[1] <= counts[0];
    bool is_rare = profile && !profile_is_usual(counts[truth], counts[0] + counts[1]);
    Fork fork = begin_branch(builder, decider, truth, is_rare);

    path.branches++;
    path.is_rare |= profile && !counts[!truth];

    Path side = path;

    side.words = (path.words + 1) / 2;
    side.is_rare |= is_rare;
    follow(builder, next, side);
    end_branch(builder, fork);
    path.words -= builder->words - before;
    follow(builder, next, path);
}

/* The condition on which to branch, or NULL. A computed jump that nearly always goes one way has one too. */
static Node *find_decider(Builder *builder, Node *next, Path path)
{
    const Profile *profile = builder->source->profile;
    Graph *graph = builder->specialiser->graph;
    Node *decider = path.branches < BRANCH_LIMIT ? node_decider(graph, next) : NULL;
    uint64_t to = 0;

    if (!decider && path.branches < BRANCH_LIMIT && path.words && profile &&
        profile_foretells(profile, path.trail->address, &to))
        decider = node_with_number(graph, OP_EQ, next, to, 1);
    return decider && !node_is_constant(decider) ? decider : NULL;
}

static bool may_take_in(const Builder *builder, uint64_t address, Path path)
{
    const BlockSource *source = builder->source;
    unsigned times = times_in(path.trail, address);

    if (!path.words || (source->decoding && address == source->decoding->address) ||
        !source->word_at(source->context, address))
        return false;
    if (source->costs)
        return !times && source->costs[address] <= path.allowance;

    /* Twice lets a subroutine be called again. A loop is best closed at the block's own start. */
    return !source->profile || times < (address == builder->schedule.block->address ? 1 : 2);
}

static void take_key(Builder *builder, const Sequence *follower, Path path)
{
    const BlockSource *source = builder->source;
    uint64_t address = source->decoding->address;
    unsigned words = builder->words;

    key_assume(builder->specialiser, source->decoding, follower->key);
    take_step(builder, source->word_at(source->context, address), address,
              (Path){path.steps, source->word_limit, .sequence = follower});
    builder->words = words;
}

/* Tries each of `count` guesses in turn, and then jumps. */
static void try_guesses(Builder *builder, Node *next, const Sequence *const *guesses, unsigned count,
                        Path path)
{
    if (!count || !guesses[0]) {
        leave(builder, DO_JUMP, next, path);
        return;
    }

    Node *is_right = key_test(builder->specialiser, builder->source->decoding, guesses[0]->key);

    if (!node_is_constant(is_right)) {
        Fork fork = begin_branch(builder, is_right, false, true);

        try_guesses(builder, next, guesses + 1, count - 1, path);
        end_branch(builder, fork);
    }
    if (node_is(is_right, 0))
        try_guesses(builder, next, guesses + 1, count - 1, path);
    else
        take_key(builder, guesses[0], path);
}

static void go_by_key(Builder *builder, Node *next, Path path)
{
    const Sequence *guesses[2] = {NULL};
    uint64_t route = 0;

    for (const Trail *trail = path.trail; trail; trail = trail->earlier)
        route = route_through(route, trail->address);
    if (path.sequence)
        sequence_guess(path.sequence, route, builder->source->least_followers, guesses);
    try_guesses(builder, next, guesses, G_N_ELEMENTS(guesses), path);
}

static void follow(Builder *builder, Node *next, Path path)
{
    const BlockSource *source = builder->source;

    next = node_refold(builder->specialiser->graph, next);

    Node *decider = find_decider(builder, next, path);
    Exit exit = {node_is_constant(next) ? EXIT_PLAIN : EXIT_COMPUTED, path.trail->address, next->value};

    if (decider) {
        branch(builder, next, decider, path);
        return;
    }
    if (path.writes)
        schedule_writes(&builder->schedule, path.writes, next);
    if (exit.kind == EXIT_PLAIN && may_take_in(builder, exit.to, path)) {
        if (!path.is_rare) {
            path.allowance -= source->costs ? source->costs[exit.to] : 0;
            take_step(builder, source->word_at(source->context, exit.to), exit.to, path);
            return;
        }
        exit.kind = EXIT_RARE;
    }
    if (may_go_by_key(builder, next)) {
        go_by_key(builder, next, path);
        return;
    }
    g_array_append_val(builder->schedule.block->exits, exit);
    leave(builder, DO_JUMP, next, path);
}

Block *block_build(Specialiser *specialiser, const BlockSource *source, uint64_t address)
{
    Block *block = g_new(Block, 1);
    g_autoptr(GArray) preconditions = g_array_new(FALSE, FALSE, sizeof(Precondition));
    g_autoptr(GArray) margins = g_array_new(FALSE, FALSE, sizeof(Margin));
    Builder builder = {{specialiser, block, margins}, specialiser, source, .preconditions = preconditions};

    *block = (Block){address,
                     address,
                     g_array_new(FALSE, FALSE, sizeof(Instruction)),
                     g_array_new(FALSE, FALSE, sizeof(uint64_t)),
                     g_array_new(FALSE, FALSE, sizeof(Exit)),
                     .depth = 1,
                     .is_placed = source->is_placed};
    specialiser_clear(specialiser);
    if (source->is_keyed) {
        for (unsigned i = 0; i < source->facts->len; i++)
            graph_assume(specialiser->graph,
                         specialiser_stored(specialiser, g_array_index(source->facts, Fact, i).slot),
                         g_array_index(source->facts, Fact, i).value);
        block->entry = (UINT64_C(1) << specialiser->machine->address_width) + source->key;
        key_assume(specialiser, source->decoding, source->key);
    }
    take_step(
        &builder, source->word_at(source->context, address), address,
        (Path){.words = source->word_limit, .allowance = source->allowance, .sequence = source->sequence});
    test_preconditions(&builder);
    return block;
}

void block_free(Block *block)
{
    g_array_unref(block->code);
    g_array_unref(block->addresses);
    g_array_unref(block->exits);
    g_free(block);
}

bool addresses_hold(const GArray *addresses, uint64_t address)
{
    for (unsigned i = 0; i < addresses->len; i++)
        if (g_array_index(addresses, uint64_t, i) == address)
            return true;
    return false;
}
