/* Puts nodes in order as instructions, for block.c. A node is worked out when it is first needed, or just
 * before something that it reads is overwritten. */
#ifndef MICROSIM_SCHEDULE_H
#define MICROSIM_SCHEDULE_H

#include "microsim/block.h"

typedef struct {
    Specialiser *specialiser;
    Block *block;
    GArray *margins; /* Margin: what the code so far relies on */
} Schedule;

void schedule_add(Schedule *schedule, Instruction instruction);
Operand schedule_value(Schedule *schedule, Node *node);
/* Carries out the writes to arrays and memories of one step. The bindings, and `next`, are
 * still needed afterward. */
void schedule_writes(Schedule *schedule, const GArray *step_writes, Node *next);
/* Stores every binding in its slot, and returns where `next` then is. */
Operand schedule_bindings(Schedule *schedule, Node *next);

#endif
