* Turns an instruction into `decoded`: its form, its registers, and its immediate value in one piece.
* A decoder finds rb and r1 filled from the instruction's first two fields. It ends at `keep_decoded`, or at
* `keep_with_target` if rt is a general register that is to be written.

* A number of so many bits has its sign on the right.  Out: t0, in 64 bits.
.macro  low_sign_extend source, length
        t0 <- rotate(source, length - 1), width length
        t0 <- signed(t0[(length - 1)..0])
.endmacro

decode_anew:
        cached_form <- 0
        t0 <- hosted * HOSTED_PAGE, call take_instruction
        decoded <- 0, if front < t0 goto hosted_fetch
        t0 <- map_place(front)
        try has_map & ~mem[t0], if !zero goto hosted_fetch
        rb <- field_b
        r1 <- field_r
        goto decoders + instruction[31..26]

keep_with_target:
        rt <- DISCARD when !rt
* An empty word isn't kept, so that a hosted program's page 0 and absent pages always come here.
keep_decoded:
        t0 <- fixed_place, if front < fixed_end goto .fixed
        cached_form <- decoded when cached_pair
        is_watched <- 1, goto decode
.fixed: mem[t0] <- decoded
        is_watched <- 1, goto decode

decoders: .table 64
.entry  0x00
        goto decode_system
.entry  0x02
        goto decode_computation
        goto decode_short_reference
.entry  0x08
        rb <- 0, goto decode_load_left
        goto decode_float_reference
        rt <- 1, goto decode_left
        goto decode_float_reference
        goto decode_coprocessor
        form <- LOAD_OFFSET, goto decode_offset
        goto decode_float_halves
.for    direction in LOADS, STORES
.entry  0x10 + 2 * direction
.repeat 3, n
        form <- DISPLACED + direction + n, goto decode_long_reference
.endrepeat
        form <- DISPLACED + direction + 2, goto decode_long_modified
.endfor
.entry  0x20
.repeat 4
        form <- COMPARE, goto decode_test
.endrepeat
        form <- COMPARE_IMMEDIATE, goto decode_immediate_clear
        form <- SUBTRACT_IMMEDIATE, goto decode_immediate_sum
.entry  0x28
.repeat 4
        form <- ADD_BRANCH, goto decode_test
.endrepeat
        traps_on_condition <- 1, goto decode_add_immediate
        goto decode_add_immediate
.entry  0x30
        form <- VARIABLE_BIT_BRANCH, goto decode_bit_test
        form <- BIT_BRANCH, goto decode_bit_test
.repeat 2
        form <- MOVE_BRANCH, goto decode_move_test
.endrepeat
        form <- instruction[12..10] + SHIFTS, goto decode_extract
        form <- instruction[11..10] + DEPOSITS, goto decode_deposit
.entry  0x3A
        goto decode_branch
.otherwise goto decode_later
.endtable

decode_later:
        decoded <- BY_OPCODE + WATCHED
        variant <- instruction[31..26], goto keep_decoded

decode_system:
        t0 <- instruction & 0x03E01FE0
        form <- SET_SHIFT_AMOUNT, if t0 == 0x01601840 goto keep_decoded
        goto decode_later

* A number of five bits is put in the scratchpad, and then is read as a register is.  Out: r1.
decode_constant:
        low_sign_extend field_r, 5
        pad[CONSTANTS + field_r] <- t0[31..0]
        r1 <- field_r + CONSTANTS, return

* Loads, stores and immediates

* LDIL and ADDIL are LDOs with a longer displacement.
decode_load_left:
        rt <- field_b
decode_left:
        form <- LOAD_OFFSET
        immediate <- instruction[0] << 31
        decoded[62..52] <- instruction[11..1]
        decoded[51..50] <- instruction[15..14]
        decoded[49..45] <- instruction[20..16]
        decoded[44..43] <- instruction[13..12], goto keep_with_target

decode_offset:
        low_sign_extend instruction[13..0], 14
        rt <- field_r
        immediate <- t0, goto keep_with_target

decode_long_reference:
        low_sign_extend instruction[13..0], 14
        rt <- field_r
        displacement <- t0, goto keep_reference

decode_long_modified:
        low_sign_extend instruction[13..0], 14
        rt <- field_r
        displacement <- t0 when instruction[0]
decode_increment:
        increment <- t0
* A base of GR0 is never modified.
decode_modifier:
        modifies <- 1 when rb
keep_reference:
        is_mapped <- has_map, if is_store goto keep_decoded
        goto keep_with_target

decode_short_reference:
        t1 <- instruction[7..6], if instruction[8] goto decode_later
        t2 <- field_r, if t1 == 3 goto decode_later
        rt <- field_t, if !instruction[9] goto .load
        rt <- field_r, if !instruction[12] goto decode_later
        t2 <- field_t
        t1 <- t1 + STORES
.load:  form <- t1 + DISPLACED, if !instruction[12] goto .indexed
        low_sign_extend t2, 5
        displacement <- t0, if !field_m goto keep_reference
        displacement <- 0 when !instruction[13], goto decode_increment
.indexed:
        scale <- t1 when instruction[13]
        form <- t1 + INDEXED, if !field_m goto keep_reference
        r1 <- 0 when !rb, goto decode_modifier

* Computations

decode_computation:
        condition <- instruction[15..12], if instruction[5] goto illegal_instruction
        rt <- field_t, goto computations + instruction[11..6]

* `code` is the extension as the manual gives it.
.macro  computation code, name, routine = keep_with_target
.entry  code / 2
        form <- name, goto routine
.endmacro

computations: .table 64
        computation 0x00, AND_COMPLEMENT
        computation 0x10, AND_FORM
        computation 0x12, OR_FORM
        computation 0x14, XOR_FORM
        computation 0x1C, UNIT_XOR
        computation 0x22, DIVIDE_STEP, decode_divide_step
        computation 0x44, COMPARE, decode_clear
        computation 0x4C, UNIT_ADD
        computation 0x4E, UNIT_ADD, decode_trapping
        computation 0x5C, DECIMAL_CORRECT
        computation 0x5E, INTERMEDIATE_CORRECT
.for    traps in 0, 0x40
        computation 0x20 + traps, SUBTRACT_FORM, decode_sum
        computation 0x26 + traps, SUBTRACT_FORM, decode_trapping
        computation 0x28 + traps, SUBTRACT_WITH_BORROW, decode_sum
        computation 0x38 + traps, ADD_WITH_CARRY, decode_sum
.endfor
.repeat 4, n
        computation 0x30 + 2 * n, ADD_FORM, decode_scaled
        computation 0x50 + 2 * n, ADD_LOGICAL, decode_scaled
        computation 0x70 + 2 * n, ADD_FORM, decode_scaled
.endrepeat
.otherwise goto illegal_instruction
.endtable

decode_clear:
        sequel <- CLEAR_AND_SKIP, goto keep_with_target
decode_divide_step:
        scale <- 1, goto keep_with_target
decode_scaled:
        scale <- instruction[7..6], goto decode_sum
decode_trapping:
        traps_on_condition <- 1
decode_sum:
        traps_on_overflow <- instruction[11] & instruction[10], goto keep_with_target

decode_immediate_clear:
        sequel <- CLEAR_AND_SKIP, goto decode_immediate
decode_add_immediate:
        form <- ADD_IMMEDIATE
decode_immediate_sum:
        traps_on_overflow <- instruction[11]
decode_immediate:
        low_sign_extend instruction[10..0], 11
        immediate <- t0
        condition <- instruction[15..12]
        rt <- field_r, goto keep_with_target

* fields.uc says what each of these forms wants in `distance` and `immediate`.
decode_extract:
        distance <- instruction[9..5] ^ 31, if instruction[12] goto .field
        rt <- field_t, if !instruction[10] goto decode_field_test
        goto illegal_instruction
.field: rt <- field_r
        immediate <- 0xFFFFFFFF >> field_t, if !instruction[11] goto .variable
        immediate <- immediate << distance, if !instruction[10] goto decode_field_test
        form <- EXTEND_SIGN when !distance
        t0 <- field_t - distance, if negative goto .too_long
        distance <- field_t
.signed:
        immediate <- 1 << t0, goto decode_field_test
.too_long:
        t0 <- 0, goto .signed
.variable:
        distance <- field_t, goto decode_field_test

* To merge into GR0 is to merge into zeros.
decode_deposit:
        rt <- field_b, if instruction[12] call decode_constant
        rb <- r1
        merges <- 0 when !rt
        distance <- instruction[9..5] when instruction[11]
        immediate <- 0xFFFFFFFF >> field_t
        immediate <- immediate << distance
decode_field_test:
        relation <- instruction[15..13], goto keep_with_target

* Branches

decode_test:
        relation <- instruction[15..13]
        negates <- instruction[27], goto decode_comparand
decode_bit_test:
        negates <- instruction[15], goto decode_short_branch
* Its condition gets the code of the same logical one.
decode_move_test:
        t0 <- instruction[15..13] << 2
        condition <- 0xF531E420 >> t0
decode_comparand:
        rt <- rb, if instruction[26] call decode_constant
decode_short_branch:
        t0 <- signed(instruction[0]), call branch_distance
        displacement <- t0 + 8
        sequel <- PLAIN_BRANCH, if !instruction[1] goto keep_with_target
        sequel <- instruction[0] + FORWARD_BRANCH, goto keep_with_target

* Out: t0, the distance in bytes that a branch's 17 bits give.
long_branch_distance:
        t0 <- signed(instruction[0])
        t0[17..13] <- field_r
* The same for the low 11 bits.  In: t0, the bits above them.
branch_distance:
        t0[11..0] <- instruction[12..3] << 2
        t0[12] <- instruction[2], return

decode_branch:
        rt <- field_b
        nullifies <- instruction[1], goto .kinds + instruction[15..13]
.kinds: .table 8
        form <- BRANCH_LINK, goto .relative
        form <- GATEWAY, goto .relative
        form <- BRANCH_LINK_REGISTER, goto keep_with_target
.entry  6
        form <- BRANCH_VECTORED, goto keep_decoded
.otherwise goto illegal_instruction
.endtable
.relative:
        call long_branch_distance
        immediate <- t0 + 8, goto keep_with_target
