/* Takes steps: each stretch on the quickest engine that can, and whatever that gives up on the reference. */
#include "microsim/simulator.h"

#include "lib/clock.h"
#include "microsim/fast.h"
#include "microsim/native.h"
#include "microsim/ports.h"

enum {
    /* Between looks at the interrupt. It also bounds the stack, should a compiler not make calls jumps. */
    STRETCH = 65536,
    STEPS_BEFORE_COMPILING = 2000000,
    STEPS_BETWEEN_POLLS = 1000000,
};

/* A write past the store, or past the word, is lost. A word that was never loaded starts as zeros. */
static void write_to_store(Simulator *simulator)
{
    const Machine *machine = simulator->core.machine;
    uint64_t *slots = simulator->core.slots;
    unsigned width = (unsigned)slots[SLOT_STORE_WIDTH];
    const PlacedWord *old = simulator_word(simulator, slots[SLOT_STORE_ADDRESS]);
    PlacedWord word = {.address = slots[SLOT_STORE_ADDRESS], .mode = MODE_UNKNOWN};

    if (old)
        word.bits = old->bits;
    if (word.address < machine->store_size && slots[SLOT_STORE_SEGMENT] < machine->word_width / width) {
        unsigned offset = (unsigned)slots[SLOT_STORE_SEGMENT] * width;

        bits_put(&word.bits, machine->bit0_is_msb ? machine->word_width - offset - width : offset, width,
                 slots[SLOT_STORE_VALUE]);
        simulator_put_word(simulator, &word);
    }
    slots[SLOT_STORE_WIDTH] = 0;
}

static bool is_alerted(Simulator *simulator)
{
    Environment environment = reference_environment(simulator->reference);

    for (unsigned i = 0; i < simulator->alerts->len; i++)
        if (expr_evaluate(simulator->alerts->pdata[i], &environment))
            return true;
    return false;
}

/* The reason is STOP_LIMIT when the step was taken and nothing else happened. */
static Stop step_by_reference(Simulator *simulator, bool is_first)
{
    Core *core = &simulator->core;
    uint64_t *slots = core->slots;
    bool begins = core->beginnings[slots[SLOT_UPC]];

    if (!core->words[slots[SLOT_UPC]])
        return (Stop){STOP_EMPTY, NULL};

    const Wire *loop = core_loop_at(core, slots[SLOT_UPC]);

    if (loop)
        return (Stop){STOP_LOOP, loop->name ? loop->name : "an argument"};
    if (!is_first && simulator->alerts->len && is_alerted(simulator))
        return (Stop){STOP_ALERT, NULL};

    const Port *exit = simulator->isa ? ports_serve(simulator) : NULL;
    const char *message = reference_step(simulator->reference, simulator->changes);

    if (message)
        return (Stop){STOP_STOPPED, message};
    slots[SLOT_INSTRUCTIONS] -= begins;
    simulator->steps++;
    simulator->steps_by_engine[ENGINE_REFERENCE]++;
    if (slots[SLOT_STORE_WIDTH])
        write_to_store(simulator);
    if (!slots[SLOT_HALT])
        return exit ? (Stop){STOP_EXITED, exit->message} : (Stop){STOP_LIMIT, NULL};
    message = core->machine->messages->pdata[slots[SLOT_HALT] - 1];
    slots[SLOT_HALT] = 0;
    return exit ? (Stop){STOP_EXITED, exit->message} : (Stop){STOP_HALTED, message};
}

static void tend_compiler(Simulator *simulator, bool plans_hot)
{
    bool plans = !simulator->is_planned &&
                 (simulator->engine == ENGINE_NATIVE || simulator->steps_unplanned >= STEPS_BEFORE_COMPILING);

    if (!plans && !simulator->is_compiling && !(plans_hot && simulator->is_planned))
        return;

    double start = processor_seconds();

    if (plans) {
        native_plan(simulator->native);
        simulator->is_planned = simulator->is_compiling = true;
    }
    if (plans_hot && native_plan_hot(simulator->native))
        simulator->is_compiling = true;
    if (simulator->is_compiling && native_compile(simulator->native, simulator->engine == ENGINE_NATIVE)) {
        simulator->is_compiling = false;
        simulator->is_compiled = true;
    }
    if (native_has_failed(simulator->native))
        simulator->engine = ENGINE_FAST;
    simulator->seconds -= processor_seconds() - start;
}

void simulator_foresee(Simulator *simulator)
{
    if (simulator->engine == ENGINE_NATIVE)
        native_plan(simulator->native);
}

void simulator_compile(Simulator *simulator)
{
    double seconds = simulator->seconds;

    if (simulator->engine == ENGINE_NATIVE)
        tend_compiler(simulator, false);
    simulator->seconds = seconds;
}

/* Returns whether any step was taken. */
static bool run_stretch(Simulator *simulator, uint64_t limit, bool is_native)
{
    uint64_t by_native = is_native ? native_run(simulator->native, limit) : 0;
    uint64_t by_fast = by_native ? 0 : fast_run(simulator->fast, is_native ? 1 : limit);

    simulator->steps_by_engine[ENGINE_NATIVE] += by_native;
    simulator->steps_by_engine[ENGINE_FAST] += by_fast;
    simulator->steps += by_native + by_fast;
    simulator->steps_unplanned += by_native + by_fast;
    return by_native || by_fast;
}

/* A stretch for the native engine, which ends where a step is due to be watched. */
static Stop run_watched_stretch(Simulator *simulator, uint64_t limit, bool is_first)
{
    uint64_t unwatched = heat_before_steps(simulator->heat);
    uint64_t before = simulator->steps;
    Stop stop = {STOP_LIMIT, NULL};

    if (!run_stretch(simulator, CLAMP(unwatched, 1, limit), unwatched && simulator->is_compiled))
        stop = step_by_reference(simulator, is_first);
    if (heat_after_steps(simulator->heat, simulator->steps - before))
        tend_compiler(simulator, true);
    return stop;
}

static Stop run(Simulator *simulator, uint64_t limit)
{
    const Core *core = &simulator->core;
    uint64_t first = simulator->steps;
    uint64_t next_poll = first;
    bool is_plain = simulator->engine == ENGINE_REFERENCE || simulator->changes;
    Stop stop = {STOP_LIMIT, NULL};

    if (heat_is_stale(simulator->heat))
        simulator_forget_blocks(simulator);
    while (stop.reason == STOP_LIMIT) {
        uint64_t left = limit - (simulator->steps - first);

        if (core->breakpoints[core->slots[SLOT_UPC]] && left != limit)
            return (Stop){STOP_BREAKPOINT, NULL};
        if (!core->slots[SLOT_INSTRUCTIONS] && simulator_is_at_beginning(simulator))
            return (Stop){STOP_INSTRUCTIONS, NULL};
        if (!left)
            break;
        if (simulator->interrupt && *simulator->interrupt)
            return (Stop){STOP_INTERRUPTED, NULL};
        if (!is_plain && simulator->engine >= ENGINE_NATIVE && simulator->steps >= next_poll) {
            tend_compiler(simulator, false);
            next_poll = simulator->steps + STEPS_BETWEEN_POLLS;
        }
        if (!is_plain && simulator->engine >= ENGINE_NATIVE)
            stop = run_watched_stretch(simulator, MIN(left, STRETCH), left == limit);
        else if (is_plain || !run_stretch(simulator, MIN(left, STRETCH), false))
            stop = step_by_reference(simulator, left == limit);
    }
    return stop;
}

Stop simulator_run_instructions(Simulator *simulator, uint64_t count, uint64_t limit)
{
    uint64_t *left = &simulator->core.slots[SLOT_INSTRUCTIONS];
    double start = processor_seconds();

    *left = count;

    Stop stop = run(simulator, limit);

    simulator->instructions += count - *left;
    *left = UINT64_MAX;
    simulator->seconds += processor_seconds() - start;
    return stop;
}

Stop simulator_run(Simulator *simulator, uint64_t limit)
{
    return simulator_run_instructions(simulator, UINT64_MAX, limit);
}

Stop simulator_step(Simulator *simulator)
{
    uint64_t *left = &simulator->core.slots[SLOT_INSTRUCTIONS];
    bool is_plain = simulator->engine == ENGINE_REFERENCE || simulator->changes;
    Stop stop = {STOP_LIMIT, NULL};

    if (!is_plain && fast_run(simulator->fast, 1)) {
        simulator->steps++;
        simulator->steps_by_engine[ENGINE_FAST]++;
    } else {
        stop = step_by_reference(simulator, true);
    }
    simulator->instructions += UINT64_MAX - *left;
    *left = UINT64_MAX;
    return stop;
}

bool simulator_is_at_beginning(const Simulator *simulator)
{
    return simulator->core.beginnings[simulator->core.slots[SLOT_UPC]];
}

Engine simulator_engine(const Simulator *simulator)
{
    if (simulator->engine != ENGINE_AUTOMATIC)
        return simulator->engine;
    return simulator->steps_by_engine[ENGINE_NATIVE] ? ENGINE_NATIVE : ENGINE_FAST;
}
