/* All engines agree: random words run on each in lockstep, from random states. */
#include "microsim/simulator.h"
#include "tests/support.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    const char *machine;
    const char *option; /* or NULL */
    uint64_t setting;
    uint64_t first;   /* the words lie from here on, at a multiple of WORD_COUNT */
    const char *next; /* the field that names the next word */
} Subject;

static const Subject subjects[] = {
    {"model43", NULL, 0, 0x840, "NA"},
    {"model43", "mode", 1, 0x840, "NA"},
    {"model43", "mmu", 1, 0x140, "NA"},
    {"examples/tiny/machine.yaml", NULL, 0, 0100, "target"},
    {"host64", NULL, 0, 0x40, "target"},
    {"tests/data/wide.yaml", NULL, 0, 0, "next"},
    {"tests/data/parts.yaml", NULL, 0, 0, "next"},
};

enum { WORD_COUNT = 64, SEED = 6180, MEMORY_FILLED = 1 << 20 };

typedef struct {
    const Subject *subject;
    const Machine *machine;
    Simulator *simulators[ENGINE_AUTOMATIC];
    unsigned count;
    GRand *random;
} Team;

static Team team_new(const Subject *subject, Engine last, unsigned word_limit)
{
    Team team = {subject, test_machine(subject->machine), .count = last + 1,
                 .random = g_rand_new_with_seed(SEED + (unsigned)(subject - subjects))};

    for (Engine engine = 0; engine <= last; engine++) {
        Simulator *simulator = simulator_new(team.machine, engine, test_diagnostics());

        ck_assert_int_eq(simulator->engine, engine);
        simulator->core.word_limit = word_limit;
        simulator->core.first_round = word_limit ? 0 : 8192;
        if (subject->option)
            simulator_set_option(simulator, machine_find(team.machine, NAME_OPTION, subject->option),
                                 subject->setting);
        team.simulators[engine] = simulator;
    }
    return team;
}

static uint64_t random_bits(Team *team)
{
    uint64_t high = g_rand_int(team->random);

    return high << 32 | g_rand_int(team->random);
}

/* Edge values find what uniform ones don't. */
static uint64_t random_value(Team *team, unsigned width)
{
    uint64_t bit = UINT64_C(1) << g_rand_int_range(team->random, 0, (int)width);
    uint64_t edges[] = {0, 0, 1, UINT64_MAX, bit, bit - 1, ~bit};
    unsigned choice = (unsigned)g_rand_int_range(team->random, 0, 2 * G_N_ELEMENTS(edges));

    return (choice < G_N_ELEMENTS(edges) ? edges[choice] : random_bits(team)) & bits_mask(width);
}

static uint64_t random_address(Team *team)
{
    return team->subject->first + random_bits(team) % WORD_COUNT;
}

static void put_random_word(Team *team, uint64_t address, bool stays_near)
{
    PlacedWord word = {.address = address, .mode = MODE_UNKNOWN};
    const Field *next = machine_find(team->machine, NAME_FIELD, team->subject->next);

    for (unsigned i = 0; i < BITS_LIMBS; i++)
        word.bits.limb[i] = random_bits(team);
    bits_truncate(&word.bits, team->machine->word_width);
    if (stays_near)
        field_put(next, &word.bits, random_address(team) & bits_mask(next->width));
    for (unsigned i = 0; i < team->count; i++)
        simulator_put_word(team->simulators[i], &word);
}

static void set_random_state(Team *team, uint64_t address)
{
    for (unsigned i = 0; i < team->machine->registers->len; i++) {
        const Register *reg = team->machine->registers->pdata[i];
        uint64_t value = reg->slot == SLOT_UPC ? address : random_value(team, reg->width);

        for (unsigned j = 0; j < team->count && !reg->count && !reg->is_part; j++)
            simulator_set(team->simulators[j], reg, value);
    }
}

static void fill_memories(Team *team)
{
    for (unsigned i = 0; i < team->machine->memories->len; i++) {
        const Memory *memory = team->machine->memories->pdata[i];

        for (uint64_t address = 0; !memory->contents.words && address < MIN(memory->size, MEMORY_FILLED);
             address++) {
            uint64_t value = (address + 1) * UINT64_C(0x9E3779B97F4A7C15) >> 20 & bits_mask(memory->width);

            for (unsigned j = 0; j < team->count; j++)
                cells_put(team->simulators[j]->core.memories[i], address, value);
        }
    }
}

static void compare_registers(const Team *team, const Simulator *simulator, const PlacedWord *from)
{
    const Simulator *reference = team->simulators[ENGINE_REFERENCE];

    for (unsigned i = 0; i < team->machine->registers->len; i++) {
        const Register *reg = team->machine->registers->pdata[i];
        uint64_t wanted = reference->core.slots[reg->slot];
        uint64_t actual = simulator->core.slots[reg->slot];

        if (actual != wanted)
            ck_abort_msg("from the word %s, %s makes %s %" PRIX64 " and not %" PRIX64,
                         machine_word_text(team->machine, &from->bits), engine_name(simulator->engine),
                         reg->name, actual, wanted);
    }
}

static Stop run_in_lockstep(Team *team, uint64_t steps)
{
    Simulator *reference = team->simulators[ENGINE_REFERENCE];
    PlacedWord from = *simulator_word(reference, reference->core.slots[SLOT_UPC]);
    Stop wanted = simulator_run(reference, steps);

    for (unsigned i = 1; i < team->count; i++) {
        Stop stop = simulator_run(team->simulators[i], steps);

        if (stop.reason != wanted.reason || team->simulators[i]->steps != reference->steps)
            ck_abort_msg("%s stops elsewhere than the reference", engine_name(i));
        compare_registers(team, team->simulators[i], &from);
    }
    return wanted;
}

/* An engine that left nearly all to the others would agree with them, and prove nothing. */
static void team_finish(Team *team, unsigned least_percent)
{
    for (unsigned i = team->count; i-- > 0;) {
        const Simulator *simulator = team->simulators[i];

        for (unsigned j = 0; j < team->machine->memories->len; j++) {
            const Memory *memory = team->machine->memories->pdata[j];

            ck_assert(memcmp(simulator->core.memories[j].words, team->simulators[0]->core.memories[j].words,
                             MIN(memory->size, MEMORY_FILLED) * memory->contents.word_bytes) == 0);
        }
        ck_assert_uint_gt(simulator->steps, 1000);
        ck_assert_uint_ge(100 * simulator->steps_by_engine[i], least_percent * simulator->steps);
        simulator_free(team->simulators[i]);
    }
    g_rand_free(team->random);
}

static void try_single_words(const Subject *subject, Engine last, unsigned rounds, unsigned states)
{
    Team team = team_new(subject, last, 1);

    fill_memories(&team);
    for (unsigned round = 0; round < rounds; round++) {
        for (unsigned i = 0; i < WORD_COUNT; i++)
            put_random_word(&team, subject->first + i, false);
        for (unsigned i = 0; i < WORD_COUNT * states; i++) {
            set_random_state(&team, subject->first + i % WORD_COUNT);
            run_in_lockstep(&team, 1);
        }
    }
    team_finish(&team, 30);
}

static void try_runs(const Subject *subject, Engine last, unsigned word_limit, unsigned rounds, unsigned runs)
{
    Team team = team_new(subject, last, word_limit);

    fill_memories(&team);
    for (unsigned round = 0; round < rounds; round++) {
        for (unsigned i = 0; i < WORD_COUNT; i++)
            put_random_word(&team, subject->first + i, true);
        for (unsigned i = 0; i < runs; i++) {
            set_random_state(&team, random_address(&team));
            run_in_lockstep(&team, 1 + random_bits(&team) % 60);
        }
    }
    team_finish(&team, 5);
}

START_TEST(many_words_agree_without_a_compiler)
{
    try_single_words(&subjects[_i], ENGINE_FAST, 30, 4);
}

START_TEST(many_runs_agree_without_a_compiler)
{
    try_runs(&subjects[_i], ENGINE_FAST, 6, 10, 300);
}

START_TEST(words_agree_on_all_engines)
{
    try_single_words(&subjects[_i], ENGINE_NATIVE, 1, 40);
}

START_TEST(runs_agree_on_all_engines)
{
    try_runs(&subjects[_i], ENGINE_NATIVE, 6, 1, 2000);
}

/* With no limit set, blocks take their shapes from profiles. */
START_TEST(profiled_runs_agree_on_all_engines)
{
    try_runs(&subjects[_i], ENGINE_NATIVE, 0, 1, 6000);
}

START_TEST(parts_of_words_agree_in_hot_blocks)
{
    try_runs(&subjects[G_N_ELEMENTS(subjects) - 1], ENGINE_NATIVE, 0, 6, 6000);
}

/* A word adds its field to the sum, and may make word 1 add one more than before. */
static const char rewriting[] = "format: 1\nname: m\n"
                                "word: {width: 8, fields: {by: {bits: 0-6}, writes: {bits: 7}}}\n"
                                "store: {size: 4}\nstate: {sum: {width: 32}, step: {width: 7}}\n"
                                "datapath: |\n  sum <- sum + zext(by, 32)\n"
                                "  if writes { store[1] <- cat(1'0, step + 1); step <- step + 1 }\n";

START_TEST(a_write_to_the_store_takes_effect_at_once)
{
    const Machine *machine = test_machine_from(rewriting);
    g_autoptr(Simulator) simulator = simulator_new(machine, _i, test_diagnostics());

    for (uint64_t address = 0; address < 4; address++)
        simulator_put_word(simulator, &(PlacedWord){.address = address, .bits = {{address ? 0 : 0x80}}});
    simulator_run(simulator, UINT64_C(4) * 100);
    ck_assert_uint_eq(simulator_get(simulator, machine_find(machine, NAME_REGISTER, "sum")), 5050);
}

START_TEST(a_change_to_a_dispatch_entry_reaches_hot_blocks)
{
    const Machine *machine =
        test_machine_from("format: 1\nname: m\nword: {width: 2, fields: {at: {bits: 0-1}}}\n"
                          "store: {size: 2}\nstate: {sum: {width: 32}}\n"
                          "memories: {addends: {width: 32, size: 4, dispatch: true}}\n"
                          "datapath: sum <- sum + addends[at]\n");
    g_autoptr(Simulator) simulator = simulator_new(machine, _i, test_diagnostics());

    simulator->core.first_round = 4096;
    for (uint64_t address = 0; address < 2; address++)
        simulator_put_word(simulator, &(PlacedWord){.address = address, .bits = {{2}}});
    for (uint64_t addend = 1; addend <= 3; addend++) {
        cells_put(simulator->core.memories[0], 2, addend);
        simulator_run(simulator, 20000);
    }
    ck_assert_uint_eq(simulator_get(simulator, machine_find(machine, NAME_REGISTER, "sum")), 120000);
}

START_TEST(runs_stop_exactly)
{
    const Machine *machine = test_machine_from(rewriting);
    g_autoptr(Simulator) simulator = simulator_new(machine, _i, test_diagnostics());
    const Register *sum = machine_find(machine, NAME_REGISTER, "sum");

    for (uint64_t address = 0; address < 4; address++)
        simulator_put_word(simulator, &(PlacedWord){.address = address, .bits = {{1}}});
    ck_assert_int_eq(simulator_run(simulator, 100001).reason, STOP_LIMIT);
    ck_assert_uint_eq(simulator_get(simulator, sum), 100001);
    simulator_set_breakpoint(simulator, 1, true);
    ck_assert_int_eq(simulator_run(simulator, 1000).reason, STOP_BREAKPOINT);
    ck_assert_uint_eq(simulator_get(simulator, sum), 100005);
    simulator_set_breakpoint(simulator, 1, false);

    Expr counted = {OP_SLOT, 32, sum->slot, .reads = READS_STATE};
    Expr wanted = {OP_CONSTANT, 32, .value = 123456};
    Expr reached = {OP_EQ, 1, .arg = {&counted, &wanted}, .reads = READS_STATE};

    simulator_set_alert(simulator, &reached, true);
    ck_assert_int_eq(simulator_run(simulator, 1000000).reason, STOP_ALERT);
    ck_assert_uint_eq(simulator->steps, 123456);
    ck_assert_int_eq(simulator_run(simulator, 1000).reason, STOP_LIMIT);
}

void add_tests(TCase *tests)
{
    ADD_ROWS(tests, many_words_agree_without_a_compiler, subjects);
    ADD_ROWS(tests, many_runs_agree_without_a_compiler, subjects);
    ADD_ROWS(tests, words_agree_on_all_engines, subjects);
    ADD_ROWS(tests, runs_agree_on_all_engines, subjects);
    ADD_ROWS(tests, profiled_runs_agree_on_all_engines, subjects);
    tcase_add_test(tests, parts_of_words_agree_in_hot_blocks);
    tcase_add_loop_test(tests, a_change_to_a_dispatch_entry_reaches_hot_blocks, 0, ENGINE_AUTOMATIC);
    tcase_add_loop_test(tests, a_write_to_the_store_takes_effect_at_once, 0, ENGINE_AUTOMATIC);
    tcase_add_loop_test(tests, runs_stop_exactly, 0, ENGINE_AUTOMATIC);
}
