#include "analyzer/checkpoint.h"

#include <string.h>

/* A page's key is its space above its number. Space 0 is the control store, and then come the memories. */
enum { NUMBER_BITS = 32 - PAGE_BITS, STORE_SPACE = 0, PAGE_OVERHEAD = 96 };

static void *key_of(size_t space, uint64_t number)
{
    return GSIZE_TO_POINTER(space << NUMBER_BITS | number);
}

static size_t space_of(const void *key)
{
    return GPOINTER_TO_SIZE(key) >> NUMBER_BITS;
}

static uint64_t number_of(const void *key)
{
    return GPOINTER_TO_SIZE(key) & bits_mask(NUMBER_BITS);
}

/* The page of a memory. The last may be short. */
static void *page_of(const Core *core, const void *key, size_t *size)
{
    const Memory *memory = core->machine->memories->pdata[space_of(key) - 1];
    Cells cells = core->memories[memory->index];
    uint64_t first = number_of(key) << PAGE_BITS;

    *size = MIN(memory->size - first, 1U << PAGE_BITS) * cells.word_bytes;
    return (char *)cells.words + first * cells.word_bytes;
}

static void take_marks(uint8_t *marks, size_t count, size_t space, GHashTable *keys)
{
    for (uint8_t *mark = marks; (mark = memchr(mark, 1, count - (size_t)(mark - marks))); *mark++ = 0) {
        size_t offset = (size_t)(mark - marks);

        g_hash_table_add(keys, key_of(space, space == STORE_SPACE ? offset : count - 1 - offset));
    }
}

/* The set of their keys. It clears the marks. */
static GHashTable *marked_pages(const Core *core)
{
    GHashTable *keys = g_hash_table_new(NULL, NULL);

    take_marks(core->store_marks, core->address_count, STORE_SPACE, keys);
    for (unsigned i = 0; i < core->machine->memories->len; i++) {
        uint64_t last = ((const Memory *)core->machine->memories->pdata[i])->size - 1;

        if (core->memories[i].has_marks)
            take_marks(page_mark(core->memories[i].words, last), (last >> PAGE_BITS) + 1, i + 1, keys);
    }
    return keys;
}

static GBytes *copy_page(const Simulator *simulator, const void *key)
{
    size_t size = sizeof(PlacedWord);
    const void *page = space_of(key) == STORE_SPACE ? (const void *)simulator_word(simulator, number_of(key))
                                                    : page_of(&simulator->core, key, &size);

    return g_bytes_new(page, page ? size : 0);
}

/* `saved` is NULL for a page that had never been written. */
static void put_page(Simulator *simulator, const void *key, GBytes *saved)
{
    const void *data = saved ? g_bytes_get_data(saved, NULL) : NULL;
    size_t size = 0;

    if (space_of(key) == STORE_SPACE) {
        if (data)
            simulator_put_word(simulator, data);
        else
            simulator_remove_word(simulator, number_of(key));
        simulator->core.store_marks[number_of(key)] = 0;
        return;
    }

    void *page = page_of(&simulator->core, key, &size);

    if (data)
        memcpy(page, data, size);
    else
        memset(page, 0, size);
}

Checkpoint *checkpoint_new(void)
{
    Checkpoint *checkpoint = g_new0(Checkpoint, 1);

    checkpoint->pages = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_bytes_unref);
    return checkpoint;
}

void checkpoint_free(void *checkpoint)
{
    Checkpoint *dead = checkpoint;

    g_hash_table_unref(dead->pages);
    g_free(dead->slots);
    g_free(dead->options);
    g_free(dead);
}

static void keep_page(Checkpoint *checkpoint, void *key, GBytes *page)
{
    GBytes *old = g_hash_table_lookup(checkpoint->pages, key);

    checkpoint->bytes += g_bytes_get_size(page) + PAGE_OVERHEAD;
    checkpoint->bytes -= old ? g_bytes_get_size(old) + PAGE_OVERHEAD : 0;
    g_hash_table_insert(checkpoint->pages, key, page);
}

void checkpoint_capture(Checkpoint *checkpoint, Analyzer *analyzer)
{
    const Simulator *simulator = analyzer->simulator;
    size_t slot_bytes = analyzer->machine->reset->len * sizeof(uint64_t);
    g_autoptr(GHashTable) marked = marked_pages(&simulator->core);
    GHashTableIter keys;
    void *key = NULL;

    checkpoint->bytes += checkpoint->slots ? 0 : slot_bytes;
    g_free(checkpoint->slots);
    g_free(checkpoint->options);
    checkpoint->slots = g_memdup2(simulator->core.slots, slot_bytes);
    checkpoint->options =
        g_memdup2(simulator->core.options, analyzer->machine->settings->len * sizeof(uint64_t));
    checkpoint->step = simulator->steps;
    checkpoint->instructions = simulator->instructions;
    checkpoint->console = analyzer->transcript->place;
    checkpoint->firmware = analyzer->firmware;
    checkpoint->isa = simulator->isa;
    for (g_hash_table_iter_init(&keys, marked); g_hash_table_iter_next(&keys, &key, NULL);)
        keep_page(checkpoint, key, copy_page(simulator, key));
}

void checkpoint_bequeath(Checkpoint *checkpoint, Checkpoint *next)
{
    GHashTableIter pages;
    void *key = NULL;
    void *page = NULL;

    for (g_hash_table_iter_init(&pages, checkpoint->pages); g_hash_table_iter_next(&pages, &key, &page);)
        if (!g_hash_table_contains(next->pages, key))
            keep_page(next, key, g_bytes_ref(page));
}

static void add_keys(GHashTable *set, const Checkpoint *checkpoint)
{
    GHashTableIter keys;
    void *key = NULL;

    for (g_hash_table_iter_init(&keys, checkpoint->pages); g_hash_table_iter_next(&keys, &key, NULL);)
        g_hash_table_add(set, key);
}

static GBytes *page_at(const GPtrArray *checkpoints, unsigned index, const void *key)
{
    GBytes *page = NULL;

    for (unsigned i = index + 1; !page && i-- > 0;)
        page = g_hash_table_lookup(((const Checkpoint *)checkpoints->pdata[i])->pages, key);
    return page;
}

void checkpoint_restore(const GPtrArray *checkpoints, unsigned base, unsigned wanted, Analyzer *analyzer)
{
    const Checkpoint *checkpoint = checkpoints->pdata[wanted];
    const Machine *machine = analyzer->machine;
    Simulator *simulator = analyzer->simulator;
    g_autoptr(GHashTable) stale = marked_pages(&simulator->core);
    GHashTableIter keys;
    void *key = NULL;

    for (unsigned i = MIN(base, wanted) + 1; i <= MAX(base, wanted); i++)
        add_keys(stale, checkpoints->pdata[i]);
    for (g_hash_table_iter_init(&keys, stale); g_hash_table_iter_next(&keys, &key, NULL);)
        put_page(simulator, key, page_at(checkpoints, wanted, key));
    memcpy(simulator->core.slots, checkpoint->slots, machine->reset->len * sizeof(uint64_t));
    for (unsigned i = 0; i < machine->options->len; i++)
        simulator_set_option(simulator, machine->options->pdata[i], checkpoint->options[i]);
    if (simulator->isa != checkpoint->isa)
        simulator_set_isa(simulator, checkpoint->isa);
    simulator->steps = checkpoint->step;
    simulator->instructions = checkpoint->instructions;
    analyzer->transcript->place = checkpoint->console;
    analyzer->firmware = checkpoint->firmware;
}

GArray *checkpoints_pages(const GPtrArray *checkpoints, const Memory *memory)
{
    g_autoptr(GHashTable) all = g_hash_table_new(NULL, NULL);
    GArray *firsts = g_array_new(FALSE, FALSE, sizeof(uint64_t));
    GHashTableIter keys;
    void *key = NULL;

    for (unsigned i = 0; i < checkpoints->len; i++)
        add_keys(all, checkpoints->pdata[i]);
    for (g_hash_table_iter_init(&keys, all); g_hash_table_iter_next(&keys, &key, NULL);) {
        uint64_t first = number_of(key) << PAGE_BITS;

        if (space_of(key) == memory->index + 1)
            g_array_append_val(firsts, first);
    }
    g_array_sort(firsts, number_compare);
    return firsts;
}
