/* How the host reaches what a block reads or writes. Compiled code can take just the bytes of a word that it
 * wants, and can scale an index for nothing, so shifts and masks become part of the address. */
#ifndef MICROSIM_ACCESS_H
#define MICROSIM_ACCESS_H

#include "microsim/specialise.h"

/* Where some bits lie, given an index. */
typedef struct {
    uint64_t offset; /* in bytes */
    unsigned stride; /* the bytes that one of the index stands for; or 0 for a whole word */
    unsigned low;
    unsigned width; /* 8, 16 or 32; or 0 for a whole word */
} Reach;

/* That a register, as the block finds it and under a mask, is not within that share of the mask's end. A
 * counter nearly never is, and then what it counts through lies at fixed offsets from one address. */
enum { MARGIN_SHARE = 4096 };

typedef struct {
    unsigned slot;
    uint64_t mask;
} Margin;

typedef struct {
    Node *subject; /* the read; or for a write, what is written. NULL if the node is no read */
    Node *index;   /* NULL for a slot */
    Reach reach;
    Margin margin; /* unless its mask is 0, the block must test this first */
} Access;

/* The node is that access, and then its own mask if the access has a width. Only `is_placed` code, as
 * block.h has it, gets more than an offset. */
Access access_for_read(Specialiser *specialiser, Node *node, bool is_placed);
/* For an array or a memory. */
Access access_for_write(Specialiser *specialiser, const Write *write, bool is_placed);

#endif
