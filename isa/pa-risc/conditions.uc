* Conditions, and what follows from them: a nullification or a branch. Each table is entered by `relation`.

.define holds = goto when_true + outcome
.define fails = goto when_false + outcome
.define aim = goal <- front + signed(displacement)

* One entry for each sequel.
.macro  satisfied first
.entry  first
        goto nullify_next
        GR(rt) <- 0, goto nullify_next
        aim, goto branch
        aim, goto branch_and_nullify
        aim, goto branch
.endmacro
.macro  unsatisfied first
.entry  first
        goto next
        GR(rt) <- 0, goto next
        goto next
        goto next
        goto nullify_next
.endmacro

when_true: .table 16
        satisfied 0
        unsatisfied 8
.endtable
when_false: .table 16
        unsatisfied 0
        satisfied 8
.endtable

* A test falls through to the next address, so it can't be a table's entry itself.
.macro  relation_is n, test...
.case   n
        goto .test
.test:  test holds
        fails
.endmacro

.macro  comparisons a, b
.table  8
        fails
        relation_is 1, try a ^ b, if zero
        relation_is 2, try signed(a) - signed(b), if negative
        relation_is 3, try signed(b) - signed(a), if !negative
        relation_is 4, try a - b, if negative
        relation_is 5, try b - a, if !negative
        relation_is 6, try a - b, width 32, if overflow
        relation_is 7, try a ^ b, width 1, if !zero
.endtable
.endmacro

register_comparisons:
        comparisons GR(r1)[31..0], GR(rb)[31..0]
immediate_comparisons:
        comparisons immediate, GR(rb)[31..0]

* In: result, a sum of 33 bits, which is in GR(rt) too; left, the first of its terms.
sum_conditions: .table 8
        fails
        relation_is 1, if !result[31..0]
.case   2
        right <- result - left
        try signed(left[31..0]) + signed(right[31..0]), if negative holds
        fails
.case   3
        right <- result - left
        try signed(left[31..0]) + signed(right[31..0]), if negative holds
        if !result[31..0] holds
        fails
        relation_is 4, if !result[32]
        relation_is 5, if result <= 0x100000000
.case   6
        right <- result - left
        try left + right, width 32, if overflow holds
        fails
        relation_is 7, if result[0]
.endtable

* Of what a logical operation or a move has put in GR(rt).
result_conditions: .table 8
        relation_is 1, if !GR(rt)
        relation_is 2, if GR(rt)[31]
        relation_is 3, if signed(GR(rt)[31..0]) <= 0
        relation_is 7, if GR(rt)[0]
.otherwise fails
.endtable

* The same for a shift, an extract or a deposit, which can only nullify.
.macro  skip_if n, test
.case   n
        goto .test
.test:  if test goto nullify_next
        goto next
.endmacro

field_conditions: .table 8
        goto next
        skip_if 1, !GR(rt)
        skip_if 2, GR(rt)[31]
        skip_if 3, GR(rt)[0]
.entry  4
        goto nullify_next
        skip_if 5, GR(rt)
        skip_if 6, !GR(rt)[31]
        skip_if 7, !GR(rt)[0]
.endtable
