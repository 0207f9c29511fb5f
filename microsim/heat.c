#include "microsim/heat.h"

#include "microsim/folded.h"

#include <string.h>

enum {
    BURST = 128,
    /* The gap between bursts is this share of the steps so far, up to a limit. Plans thin out likewise. */
    GAP_SHARE = 128,
    LONGEST_GAP = 1 << 23,
    FIRST_ROUND = 1 << 20,
    LONGEST_ROUND = 1 << 26,
    /* What is hot has had this share of a first round's steps, and has been seen so often. */
    HOT_SHARE = 1024,
    HOT_SAMPLES = 4,
    /* The plain decoding is made hot too, if keys with no block of their own are this share of all. */
    UNKEYED_SHARE = 16,
    WORD_LIMIT = 64,
    /* A key's block takes in its followers once the key has had this share of a first round's steps, and is
       made again each time that its count has grown so many times over. */
    CHAIN_SHARE = 2,
    CHAIN_GROWTH = 16,
    CHAIN_LENGTH = 7,
    FOLLOWER_SHARE = 10, /* of the times that the block runs, for a follower to be worth its code */
    FOLLOWER_ROOM = 1 << 16,
};

/* What is remembered of a block. */
typedef struct {
    GArray *addresses, *exits;
    uint64_t count; /* of its key, at which it is to be made again */
} Made;

struct Heat {
    Core *core;
    Profile *profile;
    Folded *folded;
    GTree *keys;   /* a key, to Sequence */
    GTree *misses; /* an address, to a count */
    GTree *made;   /* an entry, to Made */
    uint64_t position, burst_start, round_end, weight;
    uint64_t watched; /* the address of the step under way */
    uint64_t route;
    Sequence
        *open[CHAIN_LENGTH]; /* for each of the burst's last keys, where in its tree the run has got to */
    unsigned room;
};

static int by_number(const void *left, const void *right, void *unused)
{
    (void)unused;
    return ((uintptr_t)left > (uintptr_t)right) - ((uintptr_t)left < (uintptr_t)right);
}

static void made_free(void *item)
{
    Made *made = item;

    g_array_unref(made->addresses);
    g_array_unref(made->exits);
    g_free(made);
}

static void tree_free(void *item)
{
    sequence_clear(item);
    g_free(item);
}

Heat *heat_new(Core *core)
{
    Heat *heat = g_new(Heat, 1);

    *heat = (Heat){core,
                   profile_new(core->address_count),
                   folded_new(core),
                   g_tree_new_full(by_number, NULL, NULL, tree_free),
                   g_tree_new_with_data(by_number, NULL),
                   .made = g_tree_new_full(by_number, NULL, NULL, made_free)};
    heat_forget_all(heat);
    return heat;
}

void heat_free(Heat *heat)
{
    profile_free(heat->profile);
    folded_free(heat->folded);
    g_tree_unref(heat->keys);
    g_tree_unref(heat->misses);
    g_tree_unref(heat->made);
    g_free(heat);
}

#define EACH_NODE(node, tree) \
    for (GTreeNode * (node) = g_tree_node_first(tree); (node); (node) = g_tree_node_next(node))

static uint64_t number_of(GTreeNode *node)
{
    return (uintptr_t)g_tree_node_key(node);
}

void heat_forget(Heat *heat, uint64_t address)
{
    g_autoptr(GPtrArray) entries = g_ptr_array_new();

    EACH_NODE (node, heat->made)
        if (addresses_hold(((const Made *)g_tree_node_value(node))->addresses, address))
            g_ptr_array_add(entries, g_tree_node_key(node));
    for (unsigned i = 0; i < entries->len; i++)
        g_tree_remove(heat->made, entries->pdata[i]);
}

void heat_forget_all(Heat *heat)
{
    profile_clear(heat->profile);
    folded_clear(heat->folded);
    g_tree_remove_all(heat->keys);
    g_tree_remove_all(heat->misses);
    g_tree_remove_all(heat->made);
    heat->position = heat->burst_start = heat->round_end = 0;
    heat->room = FOLLOWER_ROOM;
}

bool heat_is_stale(const Heat *heat)
{
    return !folded_holds(heat->folded);
}

/* Watching. */

static uint64_t first_round(const Heat *heat)
{
    return heat->core->first_round ? heat->core->first_round : FIRST_ROUND;
}

/* Gaps are uneven, so that no loop can keep in time with them. */
static void choose_burst(Heat *heat)
{
    uint64_t gap =
        CLAMP(MAX(heat->position, first_round(heat)) / GAP_SHARE, UINT64_C(2) * BURST, LONGEST_GAP);

    memset(heat->open, 0, sizeof heat->open);
    heat->weight = gap / BURST;
    heat->burst_start =
        heat->position + gap / 2 + (heat->position * UINT64_C(0x9E3779B97F4A7C15) >> 32) % gap;
}

static void note_key(Heat *heat, uint64_t key)
{
    Sequence *root = g_tree_lookup(heat->keys, GSIZE_TO_POINTER(key));

    if (!root)
        g_tree_insert(heat->keys, GSIZE_TO_POINTER(key), root = g_new0(Sequence, 1));
    root->count += heat->weight;
    for (unsigned i = CHAIN_LENGTH; i-- > 0;) {
        Sequence *follower =
            heat->open[i] ? sequence_note(heat->open[i], heat->route, key, heat->weight, &heat->room) : NULL;

        if (i + 1 < CHAIN_LENGTH)
            heat->open[i + 1] = follower;
    }
    heat->open[0] = root->count >= first_round(heat) / CHAIN_SHARE / 4 ? root : NULL;
    heat->route = 0;
}

uint64_t heat_before_steps(Heat *heat)
{
    const Core *core = heat->core;

    if (!heat->round_end) {
        heat->round_end = first_round(heat);
        choose_burst(heat);
    }
    if (heat->position < heat->burst_start)
        return heat->burst_start - heat->position;
    heat->watched = core->slots[SLOT_UPC];
    if (core->decoding && heat->watched == core->decoding->address)
        note_key(heat, core_key(core));
    heat->route = route_through(heat->route, heat->watched);
    return 0;
}

bool heat_after_steps(Heat *heat, uint64_t steps)
{
    if (steps && heat->position >= heat->burst_start)
        profile_note(heat->profile, heat->watched, heat->core->slots[SLOT_UPC], heat->weight);
    heat->position += steps;
    if (heat->position < heat->burst_start + BURST)
        return false;
    choose_burst(heat);
    if (heat->position < heat->round_end)
        return false;
    heat->round_end = heat->position + MIN(heat->position, LONGEST_ROUND);
    return true;
}

void heat_note_miss(Heat *heat, uint64_t address)
{
    void *key = GSIZE_TO_POINTER(address);

    g_tree_insert(heat->misses, key,
                  GSIZE_TO_POINTER(GPOINTER_TO_SIZE(g_tree_lookup(heat->misses, key)) + 1));
}

/* Planning. */

typedef struct {
    Heat *heat;
    uint64_t least; /* the count that makes a thing hot */
    GPtrArray *blocks;
    bool *is_covered; /* for each address */
} Round;

static void cover(Round *round, const GArray *addresses)
{
    for (unsigned i = 0; i < addresses->len; i++)
        round->is_covered[g_array_index(addresses, uint64_t, i)] = true;
}

/* An entry past the addresses is a key. */
static void want(Round *round, uint64_t entry)
{
    Heat *heat = round->heat;
    Core *core = heat->core;
    bool is_key = core->decoding && entry >= core->address_count;
    uint64_t address = is_key ? core->decoding->address : entry;
    BlockSource source = {core_word_for_block,
                          core,
                          WORD_LIMIT,
                          .is_placed = true,
                          .profile = heat->profile,
                          .decoding = core->decoding,
                          .facts = core->decoding_facts,
                          .is_keyed = is_key,
                          .key = entry - core->address_count};

    if (g_tree_lookup(heat->made, GSIZE_TO_POINTER(entry)) || !core_word_for_block(core, address))
        return;

    Sequence *root = is_key ? g_tree_lookup(heat->keys, GSIZE_TO_POINTER(source.key)) : NULL;
    uint64_t chain_count = first_round(heat) / CHAIN_SHARE;

    if (root && root->count >= chain_count) {
        source.sequence = root;
        source.least_followers = MAX(sequence_followers(root) / FOLLOWER_SHARE, 2 * heat->weight);
        chain_count = root->count * CHAIN_GROWTH;
    }

    Block *block = block_build(core->specialiser, &source, address);
    Made made = {g_array_ref(block->addresses), g_array_ref(block->exits), chain_count};

    g_tree_insert(heat->made, GSIZE_TO_POINTER(entry), g_memdup2(&made, sizeof made));
    g_ptr_array_add(round->blocks, block);
    cover(round, block->addresses);
}

static void want_targets(Round *round, const GArray *exits)
{
    for (unsigned i = 0; i < exits->len; i++) {
        Exit exit = g_array_index(exits, Exit, i);
        const Visits *visits = round->heat->profile->at[exit.from];

        for (unsigned j = 0; visits && j < visits->edges->len; j++) {
            Edge edge = g_array_index(visits->edges, Edge, j);

            if (edge.count >= round->least && (exit.kind == EXIT_COMPUTED || exit.to == edge.to))
                want(round, edge.to);
        }
    }
}

/* Wants what the new blocks lead to, from the one numbered `first` on. */
static void want_onward(Round *round, unsigned first)
{
    for (unsigned i = first; i < round->blocks->len; i++)
        want_targets(round, ((const Block *)round->blocks->pdata[i])->exits);
}

/* Whether it leaves out a path that has since proved usual. */
static bool is_outgrown(const Round *round, const Made *made)
{
    const Profile *profile = round->heat->profile;

    for (unsigned i = 0; i < made->exits->len; i++) {
        Exit exit = g_array_index(made->exits, Exit, i);
        uint64_t count = exit.kind == EXIT_RARE ? profile_count(profile, exit.from, exit.to) : 0;

        if (count >= round->least && profile_is_usual(count, profile_visits(profile, exit.from)))
            return true;
    }
    return false;
}

static void review(Round *round)
{
    GTree *all = round->heat->made;
    g_autoptr(GPtrArray) entries = g_ptr_array_new();

    EACH_NODE (node, all)
        g_ptr_array_add(entries, g_tree_node_key(node));
    for (unsigned i = 0; i < entries->len; i++) {
        const Made *made = g_tree_lookup(all, entries->pdata[i]);

        if (is_outgrown(round, made)) {
            g_tree_remove(all, entries->pdata[i]);
            want(round, GPOINTER_TO_SIZE(entries->pdata[i]));
        } else {
            cover(round, made->addresses);
            want_targets(round, made->exits);
        }
    }
}

static void want_keys(Round *round)
{
    Heat *heat = round->heat;
    const Core *core = heat->core;
    uint64_t unkeyed = 0;

    EACH_NODE (node, heat->keys) {
        uint64_t entry = core->address_count + number_of(node);
        uint64_t count = ((const Sequence *)g_tree_node_value(node))->count;
        const Made *made = g_tree_lookup(heat->made, GSIZE_TO_POINTER(entry));

        if (made && count >= made->count)
            g_tree_remove(heat->made, GSIZE_TO_POINTER(entry));
        if (made || count >= round->least)
            want(round, entry);
        else
            unkeyed += count;
    }
    if (unkeyed >= round->least &&
        unkeyed >= profile_visits(heat->profile, core->decoding->address) / UNKEYED_SHARE)
        want(round, core->decoding->address);
}

static int by_visits(const void *left_item, const void *right_item)
{
    const Visits *left = *(const Visits *const *)left_item;
    const Visits *right = *(const Visits *const *)right_item;

    return (left->count < right->count) - (left->count > right->count);
}

/* A loop may be entered so seldom that nothing hot leads to it. */
static void want_uncovered(Round *round)
{
    GPtrArray *visited = round->heat->profile->visited;

    g_ptr_array_sort(visited, by_visits);
    for (unsigned i = 0; i < visited->len; i++) {
        const Visits *visits = visited->pdata[i];
        unsigned first = round->blocks->len;

        if (visits->count >= round->least && !round->is_covered[visits->address])
            want(round, visits->address);
        want_onward(round, first);
    }
}

GPtrArray *heat_plan(Heat *heat)
{
    Specialiser *specialiser = heat->core->specialiser;
    g_autofree bool *is_covered = g_new0(bool, heat->core->address_count);
    Round round = {heat, MAX(first_round(heat) / HOT_SHARE, HOT_SAMPLES * heat->weight),
                   g_ptr_array_new_with_free_func((GDestroyNotify)block_free), is_covered};

    specialiser->has_instructions_to_spare = true;
    specialiser->look_up = folded_look_up;
    specialiser->look_up_context = heat->folded;
    review(&round);
    if (heat->core->decoding)
        want_keys(&round);
    EACH_NODE (node, heat->misses)
        if (GPOINTER_TO_SIZE(g_tree_node_value(node)) >= first_round(heat) / HOT_SHARE)
            want(&round, number_of(node));
    g_tree_remove_all(heat->misses);
    want_onward(&round, 0);
    want_uncovered(&round);
    specialiser->look_up = NULL;
    specialiser->has_instructions_to_spare = false;
    return round.blocks;
}
