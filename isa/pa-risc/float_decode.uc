* The decoders of the floating-point instructions. Whether the coprocessor is usable is left until they run.

* Opcodes 09 and 0B. Only the frequent loads and stores of data registers have forms.
decode_float_reference:
        rt <- field_t, if field_t < FIRST_DATA goto decode_later
        t1 <- instruction[6], if instruction[8..7] goto decode_later
        is_mapped <- has_map, if !instruction[27] goto .sized
        t1 <- WHOLE_REGISTER, if instruction[6] goto decode_later
.sized: t1 <- t1 + STORES when instruction[9]
        form <- t1 + FLOAT_DISPLACED, if instruction[12] goto .short
        form <- t1 + FLOAT_INDEXED, if field_m goto decode_later
        scale <- instruction[27] + 2 when instruction[13], goto keep_decoded
.short: low_sign_extend field_r, 5
        displacement <- t0, if !field_m goto keep_decoded
        displacement <- 0 when !instruction[13]
        increment <- t0
        updates_base <- 1 when rb, goto keep_decoded

FTEST_WORD    = 0x30002420
IDENTIFY_WORD = 0x30000000
QUAD_FORMAT   = 3

* Opcode 0C. Out, for the classes: t4, the sources' format; t5, the format that a conversion would give.
decode_coprocessor:
        decoded <- 0, if instruction[8..6] goto decode_later
        form <- FLOAT_TEST, if instruction == FTEST_WORD goto keep_decoded
        form <- FLOAT_OPERATION
        float_function <- FLOAT_IDENTIFY, if instruction == IDENTIFY_WORD goto keep_decoded
        t4 <- instruction[12..11]
        t5 <- instruction[14..13]
        t6 <- 0, goto decode_float_fields

* Opcode 0E, of PA-RISC 1.1. It has no quads, and names halves: t6 has a 1 for each that is on the right.
decode_float_halves:
        decoded <- 0
        form <- FLOAT_OPERATION
        t4 <- instruction[11]
        t5 <- instruction[13]
        t6 <- instruction[7..6]
        t6[2] <- instruction[12], if !instruction[8] goto decode_float_fields
        t0 <- instruction & 0xEE00
        form <- MULTIPLY_UNSIGNED, if t0 != 0x4600 goto decode_reserved

decode_float_fields:
        float_target <- field_t, if instruction[5] goto decode_reserved
        t0 <- field_b, call decode_source
        first_source <- t0, if instruction[10] goto .two_sources
        second_source <- ZERO_SOURCE, if instruction[9] goto .conversion
        t5 <- t4, goto .class_0 + instruction[15..13]
.class_0: .table 8
.entry  2
        float_function <- FLOAT_COPY, goto .target
        float_function <- FLOAT_ABSOLUTE, goto .target
        float_function <- FLOAT_ROOT, goto .target
        float_function <- FLOAT_ROUND, goto .target
.otherwise goto decode_reserved
.endtable

.conversion:
        if instruction[20..17] goto decode_reserved
        goto .class_1 + instruction[16..15]
.class_1: .table 4
        float_function <- FLOAT_CONVERT, goto .between_floats
        float_function <- FLOAT_FROM_FIXED, goto .target
        float_function <- FLOAT_TO_FIXED, goto .target
        float_function <- FLOAT_TRUNCATE, goto .target
.endtable
.between_floats:
        if t4 != t5 goto .target
        goto decode_reserved

.two_sources:
        t0 <- field_r, call decode_source
        second_source <- t0
        t5 <- t4, if instruction[9] goto .class_3
        float_function <- FLOAT_COMPARE, if !instruction[15..13] goto .formats
        goto decode_reserved
.class_3:
        float_function <- instruction[15..13] + FLOAT_ADD, if instruction[15..13] > 4 goto decode_reserved
.target:
        if field_t < FIRST_DATA goto decode_reserved
.formats:
        from_double <- t4, if t4 == 2 goto decode_reserved
        to_double <- t5, if t5 == 2 goto decode_reserved
        t0 <- t4 | t5
        float_function <- FLOAT_UNIMPLEMENTED when t0 == QUAD_FORMAT
        target_place <- LEFT_HALF when !t6[0]
        if from_double goto keep_decoded
        first_place <- LEFT_HALF when !t6[1]
        second_place <- LEFT_HALF when !t6[2], goto keep_decoded

* In and out: t0, a register. The exception registers are no operands.
decode_source:
        if t0 >= FIRST_DATA return
        t0 <- ZERO_SOURCE, if !t0 return
decode_reserved:
        decoded <- 0
        form <- FLOAT_OPERATION
        float_function <- FLOAT_RESERVED, goto keep_decoded
