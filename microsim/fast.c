#include "microsim/fast.h"

#include "microsim/block.h"

#include <string.h>

/* A word runs alone until it has run so often. Then a block is made to start there, along the paths seen. */
enum { RUNS_BEFORE_FUSING = 50, WORD_LIMIT = 48 };

/* The handlers that follow those of the computations. */
enum {
    HANDLE_SELECT = OP_SELECT,
    HANDLE_READ, /* four of each, for words of 1, 2, 4 and 8 bytes */
    HANDLE_READ_64 = HANDLE_READ + 3,
    HANDLE_WRITE,
    HANDLE_WRITE_ELEMENT = HANDLE_WRITE + 4,
    HANDLE_CLEAR,
    HANDLE_JUMP,
    HANDLE_JUMP_BY_KEY,
    HANDLE_GIVE_UP,
    HANDLE_IF, /* and the same inverted */
    HANDLE_COMPUTE_IF =
        HANDLE_IF + 2, /* both again for each computation, which a branch on its result follows */
    HANDLER_COUNT = HANDLE_COMPUTE_IF + 2 * OP_SELECT,
};

/* Every operand is a pointer, to a slot or into the translation's own values. So one handler serves for
 * registers, temporaries and constants alike. */
typedef struct Operation {
    const void *handler;
    union {
        struct {
            uint64_t *result;
            const uint64_t *a, *b;
            union {
                uint64_t mask, steps;
                const uint64_t *c;
                void *words;
                const struct Operation *otherwise;
            };
        };
        uint64_t *zeros[4];
    };
} Operation;

typedef struct {
    uint64_t entry;
    unsigned depth;
    GArray *addresses;
    uint64_t *values;
    Operation operations[];
} Translation;

struct Fast {
    Core *core;
    const void *const *handlers;
    const void *const (*pairs)[HANDLER_COUNT]; /* by a computation and the handler after it; NULL for most */
    Translation **singles;                     /* for each address */
    Translation **fused;                       /* for each address, and then for each key */
    uint8_t *runs;                             /* likewise */
    GArray *no_facts;
    Profile *profile;
    GPtrArray *translations;
};

/* clang-format off */
#define NEXT goto *(++operation)->handler;
#define COMPUTE(formula)                      \
    uint64_t a = *operation->a;               \
    uint64_t b G_GNUC_UNUSED = *operation->b; \
    uint64_t result G_GNUC_UNUSED = *operation->result = (formula) & operation->mask
#define BRANCH(condition)             \
    if (condition)                    \
        NEXT                          \
    operation = operation->otherwise; \
    goto *operation->handler
#define COMPUTATION_HANDLERS(name, arity, formula)                       \
    compute_##name: { COMPUTE(formula); NEXT }                          \
    branch_on_##name: { COMPUTE(formula); operation++; BRANCH(result); } \
    inverted_branch_on_##name: { COMPUTE(formula); operation++; BRANCH(!result); }
#define MEMORY_HANDLERS(bits)                                                                \
    read_##bits:                                                                             \
        *operation->result = ((const uint##bits##_t *)operation->words)[*operation->a];      \
        NEXT                                                                                 \
    write_##bits:                                                                            \
        ((uint##bits##_t *)operation->words)[*operation->a] = (uint##bits##_t)*operation->b; \
        *page_mark(operation->words, *operation->a) = 1;                                     \
        NEXT
#define COMPUTATION_LABEL(name, arity, formula) &&compute_##name,
#define BRANCH_LABELS(name, arity, formula) &&branch_on_##name, &&inverted_branch_on_##name,

/* The host spends more on getting from one handler to the next than on most of them. So each common computation has a
 * handler for itself and each common follower. */
#define THEN(name) { COMPUTE(op_apply(OP_##name, a, b)); } operation++;
#define LAST(name) { COMPUTE(op_apply(OP_##name, a, b)); } NEXT
#define FOLLOWERS(X, first)                                                                  \
    X(first, OP_COPY, LAST(COPY)) X(first, OP_ADD, LAST(ADD)) X(first, OP_AND, LAST(AND))    \
    X(first, OP_OR, LAST(OR)) X(first, OP_XOR, LAST(XOR)) X(first, OP_SHL, LAST(SHL))        \
    X(first, OP_SHR, LAST(SHR)) X(first, OP_EQ, LAST(EQ)) X(first, OP_NE, LAST(NE))          \
    X(first, HANDLE_SELECT, goto select;) X(first, HANDLE_CLEAR, goto clear;)                \
    X(first, HANDLE_READ_64, goto read_64;) X(first, HANDLE_JUMP, goto jump;)
#define PAIRS(X)                                                                             \
    FOLLOWERS(X, COPY) FOLLOWERS(X, ADD) FOLLOWERS(X, AND) FOLLOWERS(X, OR) FOLLOWERS(X, XOR) \
    FOLLOWERS(X, SHL) FOLLOWERS(X, SHR) FOLLOWERS(X, EQ) FOLLOWERS(X, NE)
#define PAIR_HANDLER(first, second, rest) first##_then_##second: THEN(first) rest
#define PAIR_LABEL(first, second, rest) [OP_##first][second] = &&first##_then_##second,

/* Runs from one fused block to the next, while there are steps left for them. Returns the steps left. With no
 * operation it only gives out its handlers, whose addresses no other function can take. */
/* NOLINTNEXTLINE(readability-function-size): threaded code must be one function. */
static int64_t execute(Fast *fast, const Operation *operation, int64_t left)
{
    static const void *const handlers[] = {
        COMPUTATIONS(COMPUTATION_LABEL) &&select,
        &&read_8, &&read_16, &&read_32, &&read_64,
        &&write_8, &&write_16, &&write_32, &&write_64, &&write_element,
        &&clear, &&jump, &&jump_by_key, &&give_up,
        &&branch, &&inverted_branch, COMPUTATIONS(BRANCH_LABELS)
    };
    static const void *const pairs[OP_SELECT][HANDLER_COUNT] = {PAIRS(PAIR_LABEL)};
    Translation *const *fused = fast->fused;
    const Translation *next = NULL;

    if (!operation) {
        fast->handlers = handlers;
        fast->pairs = pairs;
        return left;
    }
    goto *operation->handler;

    COMPUTATIONS(COMPUTATION_HANDLERS)
    PAIRS(PAIR_HANDLER)
    MEMORY_HANDLERS(8) MEMORY_HANDLERS(16) MEMORY_HANDLERS(32) MEMORY_HANDLERS(64)

select:
    *operation->result = *(*operation->a ? operation->b : operation->c);
    NEXT

write_element:
    ((uint64_t *)operation->words)[*operation->a] = *operation->b;
    NEXT

clear:
    *operation->zeros[0] = *operation->zeros[1] = *operation->zeros[2] = *operation->zeros[3] = 0;
    NEXT

branch:
    BRANCH(*operation->a);

inverted_branch:
    BRANCH(!*operation->a);

jump_by_key:
    next = fused[fast->core->address_count + core_key(fast->core)];
    goto enter;

jump:
    next = fused[*operation->a];
enter:
    if (next && next->depth <= left - (int64_t)operation->steps) {
        left -= (int64_t)operation->steps;
        operation = next->operations;
        goto *operation->handler;
    }

give_up:
    fast->core->slots[SLOT_UPC] = *operation->a;
    return left - (int64_t)operation->steps;
}
/* clang-format on */

/* Translation. */

typedef struct {
    Fast *fast;
    uint64_t *values; /* the temporaries, and then the constants */
    unsigned value_count;
    Operation *next;
    Operation clearing; /* not yet added */
    unsigned zero_count;
    unsigned unpaired; /* the handler of the last operation; or HANDLER_COUNT if that ends a pair */
} Translator;

static uint64_t *pointer_to(Translator *translator, Operand operand)
{
    if (operand.kind == OPERAND_SLOT)
        return &translator->fast->core->slots[operand.value];
    if (operand.kind != OPERAND_CONSTANT)
        return &translator->values[operand.value];
    translator->values[translator->value_count] = operand.value;
    return &translator->values[translator->value_count++];
}

static bool branches_on(const Instruction *branch, const Instruction *before)
{
    return branch->kind == DO_IF && branch->arg[0].kind == before->result.kind &&
           branch->arg[0].value == before->result.value;
}

static void add_operation(Translator *translator, Operation operation, unsigned handler)
{
    const Fast *fast = translator->fast;
    const void *pair = translator->unpaired < OP_SELECT ? fast->pairs[translator->unpaired][handler] : NULL;

    if (pair)
        translator->next[-1].handler = pair;
    translator->unpaired = pair ? HANDLER_COUNT : handler;
    operation.handler = fast->handlers[handler];
    *translator->next++ = operation;
}

/* A block often clears many flops as it leaves, and nothing reads them before the jump. So they are cleared
 * four at a time. Returns whether this is one of those. */
static bool gather_zeros(Translator *translator, const Instruction *instruction)
{
    const Core *core = translator->fast->core;
    uint64_t **zeros = translator->clearing.zeros;
    unsigned room = G_N_ELEMENTS(translator->clearing.zeros);
    bool leaves = instruction->kind == DO_JUMP || instruction->kind == DO_GIVE_UP;
    bool clears = instruction->kind == DO_COMPUTE && instruction->op == OP_COPY &&
                  instruction->arg[0].kind == OPERAND_CONSTANT && !instruction->arg[0].value &&
                  instruction->result.kind == OPERAND_SLOT &&
                  !core->specialiser->shapes[instruction->result.value].array;

    for (unsigned i = translator->zero_count; clears && i < room; i++)
        zeros[i] = &core->slots[instruction->result.value];
    translator->zero_count += clears;
    if (translator->zero_count == room || (translator->zero_count && leaves)) {
        add_operation(translator, translator->clearing, HANDLE_CLEAR);
        translator->zero_count = 0;
    }
    return clears;
}

/* A computation is never a block's last instruction. */
static void translate_instruction(Translator *translator, const Instruction *instruction)
{
    const Core *core = translator->fast->core;
    unsigned handler = instruction->op;
    Operation operation = {.result = pointer_to(translator, instruction->result),
                           .a = pointer_to(translator, instruction->arg[0]),
                           .b = pointer_to(translator, instruction->arg[1]),
                           .mask = instruction->mask};

    if (instruction->kind == DO_COMPUTE && op_is_computation(instruction->op) &&
        branches_on(instruction + 1, instruction)) {
        handler = HANDLE_COMPUTE_IF + 2 * instruction->op + instruction[1].is_inverted;
    } else if (instruction->kind == DO_IF) {
        handler = HANDLE_IF + instruction->is_inverted;
    } else if (instruction->kind == DO_JUMP || instruction->kind == DO_GIVE_UP) {
        handler = instruction->kind == DO_JUMP ? HANDLE_JUMP : HANDLE_GIVE_UP;
        if (instruction->is_keyed)
            handler = HANDLE_JUMP_BY_KEY;
        operation.steps = instruction->steps;
    } else if (instruction->op == OP_SELECT) {
        operation.c = pointer_to(translator, instruction->arg[2]);
    } else if (!op_is_computation(instruction->op)) {
        Cells cells = instruction->op == OP_MEMORY
                          ? core->memories[instruction->place]
                          : (Cells){core->slots + instruction->place, .word_bytes = sizeof(uint64_t)};

        handler =
            (instruction->kind == DO_WRITE ? HANDLE_WRITE : HANDLE_READ) + bits_needed(cells.word_bytes) - 1;
        if (instruction->kind == DO_WRITE && !cells.has_marks)
            handler = HANDLE_WRITE_ELEMENT;
        operation.words = (char *)cells.words + instruction->reach.offset;
    }
    add_operation(translator, operation, handler);
}

static unsigned constant_count(const Block *block)
{
    unsigned count = 0;

    for (unsigned i = 0; i < block->code->len; i++)
        for (unsigned j = 0; j < 3; j++)
            count += g_array_index(block->code, Instruction, i).arg[j].kind == OPERAND_CONSTANT;
    return count;
}

/* An entry past the addresses is a key. */
static Translation *translate(Fast *fast, uint64_t entry, unsigned word_limit)
{
    Core *core = fast->core;
    BlockSource source = {core_word_for_block,
                          core,
                          word_limit,
                          .profile = core->word_limit || word_limit == 1 ? NULL : fast->profile,
                          .decoding = core->decoding,
                          .facts = fast->no_facts,
                          .is_keyed = core->decoding && entry >= core->address_count,
                          .key = entry - core->address_count};
    g_autoptr(Block) block =
        block_build(core->specialiser, &source, source.is_keyed ? core->decoding->address : entry);
    Translation *translation = g_malloc(sizeof(Translation) + block->code->len * sizeof(Operation));
    Translator translator = {fast, g_new0(uint64_t, 1 + block->temporaries + constant_count(block)),
                             1 + block->temporaries, translation->operations, .unpaired = HANDLER_COUNT};
    g_autoptr(GPtrArray) open_branches = g_ptr_array_new();

    *translation = (Translation){entry, block->depth, g_array_ref(block->addresses), translator.values};
    for (unsigned i = 0; i < block->code->len; i++) {
        const Instruction *instruction = &g_array_index(block->code, Instruction, i);

        if (instruction->kind == DO_IF)
            g_ptr_array_add(open_branches, translator.next);
        if (instruction->kind == DO_END)
            ((Operation *)g_ptr_array_steal_index(open_branches, open_branches->len - 1))->otherwise =
                translator.next;
        else if (!gather_zeros(&translator, instruction))
            translate_instruction(&translator, instruction);
    }
    g_ptr_array_add(fast->translations, translation);
    return translation;
}

static void translation_free(void *item)
{
    Translation *translation = item;

    g_array_unref(translation->addresses);
    g_free(translation->values);
    g_free(translation);
}

Fast *fast_new(Core *core)
{
    Fast *fast = g_new(Fast, 1);
    uint64_t entries = core->address_count + (UINT64_C(1) << KEY_BITS_LIMIT);

    *fast = (Fast){core,
                   .singles = g_new0(Translation *, core->address_count),
                   g_new0(Translation *, entries),
                   g_new0(uint8_t, entries),
                   g_array_new(FALSE, FALSE, sizeof(Fact)),
                   profile_new(core->address_count),
                   g_ptr_array_new_with_free_func(translation_free)};
    execute(fast, NULL, 0);
    return fast;
}

void fast_free(Fast *fast)
{
    g_ptr_array_unref(fast->translations);
    g_free(fast->singles);
    g_free(fast->fused);
    g_free(fast->runs);
    g_array_unref(fast->no_facts);
    profile_free(fast->profile);
    g_free(fast);
}

static void drop(Fast *fast, unsigned index)
{
    const Translation *translation = fast->translations->pdata[index];
    uint64_t start = translation->entry;

    (fast->fused[start] == translation ? fast->fused : fast->singles)[start] = NULL;
    fast->runs[start] = 0;
    g_ptr_array_remove_index_fast(fast->translations, index);
}

void fast_forget(Fast *fast, uint64_t address)
{
    for (unsigned i = fast->translations->len; i-- > 0;)
        if (addresses_hold(((const Translation *)fast->translations->pdata[i])->addresses, address))
            drop(fast, i);
}

void fast_forget_all(Fast *fast)
{
    for (unsigned i = fast->translations->len; i-- > 0;)
        drop(fast, i);
    profile_clear(fast->profile);
}

/* NULL unless it has run often enough to have a block, and that fits in the steps left. */
static const Translation *fused_at(Fast *fast, uint64_t entry, int64_t left)
{
    unsigned chosen_limit = fast->core->word_limit;

    if (!fast->fused[entry] && left > 1 && (chosen_limit || ++fast->runs[entry] == RUNS_BEFORE_FUSING))
        fast->fused[entry] = translate(fast, entry, chosen_limit ? chosen_limit : WORD_LIMIT);
    return fast->fused[entry] && fast->fused[entry]->depth <= left ? fast->fused[entry] : NULL;
}

static const Translation *translation_at(Fast *fast, uint64_t address, int64_t left)
{
    const Core *core = fast->core;
    const Translation *fused = NULL;

    if (!core_word_for_block(fast->core, address))
        return NULL;
    if (core->decoding && address == core->decoding->address)
        fused = fused_at(fast, core->address_count + core_key(core), left);
    if (fused || (fused = fused_at(fast, address, left)))
        return fused;
    if (!fast->singles[address])
        fast->singles[address] = translate(fast, address, 1);
    return fast->singles[address];
}

uint64_t fast_run(Fast *fast, uint64_t limit)
{
    const uint64_t *upc = &fast->core->slots[SLOT_UPC];
    int64_t left = (int64_t)limit;

    for (int64_t before = 0; left > 0 && left != before;) {
        uint64_t address = *upc;
        const Translation *translation = translation_at(fast, address, left);

        before = left;
        if (translation && (translation != fast->singles[address] || left == 1)) {
            left = execute(fast, translation->operations, left);
        } else if (translation && execute(fast, translation->operations, 1) == 0) {
            profile_note(fast->profile, address, *upc, 1);
            left--;
        }
    }
    return limit - (uint64_t)left;
}
