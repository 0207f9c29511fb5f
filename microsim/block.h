/* A block is the code for a tree of steps, from one address. Both `fast` and `native` run blocks.
 *
 * Registers are written only where control leaves the block, so a value that is overwritten first is never
 * worked out. A block covers only what is usual. Before a step that would stop, halt, write to the control
 * store or meet a rare condition, it gives up, and the reference engine takes that one step. */
#ifndef MICROSIM_BLOCK_H
#define MICROSIM_BLOCK_H

#include "loader/isa.h"
#include "microsim/access.h"
#include "microsim/profile.h"
#include "microsim/sequence.h"
#include "microsim/specialise.h"

typedef enum {
    OPERAND_NONE,
    OPERAND_CONSTANT,
    OPERAND_TEMPORARY,
    OPERAND_SLOT,
    OPERAND_CARRIED, /* only within c_source.c: a slot that is in a variable */
} OperandKind;

typedef struct {
    OperandKind kind;
    uint64_t value;
} Operand;

typedef enum {
    DO_COMPUTE, /* result = op(arg...) & mask; or OP_SELECT; or a read of `place` at arg[0] */
    DO_WRITE,   /* `place` at arg[0] = arg[1]; op is OP_ELEMENT or OP_MEMORY */
    DO_IF,      /* unless arg[0] is 0 (or if, when inverted), do all up to the matching DO_END */
    DO_END,
    DO_JUMP,    /* `steps` are done; go on at the address arg[0] */
    DO_GIVE_UP, /* `steps` are done; leave the step at arg[0] to the reference engine */
} InstructionKind;

typedef struct {
    InstructionKind kind;
    Op op;
    Operand result, arg[3];
    uint64_t mask;
    unsigned place, steps;
    unsigned count;            /* of the array that OP_ELEMENT reaches */
    Reach reach;               /* for a read or a write. A read of a part is then masked */
    bool is_rare, is_inverted; /* for DO_IF */
    bool is_keyed;             /* for DO_JUMP: it may go to the block for the key */
} Instruction;

typedef enum {
    EXIT_PLAIN,
    EXIT_RARE,     /* the block would have gone on, but for the profile */
    EXIT_COMPUTED, /* `to` means nothing */
} ExitKind;

/* A jump that isn't keyed, after the word at `from`. */
typedef struct {
    ExitKind kind;
    uint64_t from, to;
} Exit;

typedef struct {
    uint64_t address;
    uint64_t entry;       /* its place in a table of blocks: the address, unless it is for one key */
    GArray *code;         /* Instruction */
    GArray *addresses;    /* uint64_t: the words that it was made from */
    GArray *exits;        /* Exit */
    unsigned depth;       /* the most steps on any path, and at least 1 */
    unsigned temporaries; /* they are numbered from 1 */
    bool is_placed;
} Block;

/* That a slot holds a value. */
typedef struct {
    unsigned slot;
    uint64_t value;
} Fact;

/* What a block may be made from. */
typedef struct {
    /* NULL where no block may reach: an empty word, a breakpoint, a word that closes a loop. */
    const Bits *(*word_at)(void *context, uint64_t address);
    void *context;
    unsigned word_limit;
    /* Optional. Taking in the word at an address uses that much of `allowance`, and no loop is unrolled. */
    const uint8_t *costs;
    unsigned allowance;
    /* It will be compiled to run in this process, so it may rely on space.h, and read parts of words. */
    bool is_placed;
    /* Optional. Only the paths that it shows to be usual are followed. */
    const Profile *profile;
    /* Optional. A jump to the decoding's address is keyed if the facts are known to hold there. A keyed block
     * is for such jumps alone, when the decoding's registers make `key`. */
    const Decoding *decoding;
    const GArray *facts;
    bool is_keyed;
    uint64_t key;
    /* Optional, with a key and a profile. The block goes on into followers that have been counted so often.
     */
    const Sequence *sequence;
    uint64_t least_followers;
} BlockSource;

/* There must be a word at the address. */
Block *block_build(Specialiser *specialiser, const BlockSource *source, uint64_t address);
void block_free(Block *block);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Block, block_free)

bool addresses_hold(const GArray *addresses, uint64_t address);

#endif
