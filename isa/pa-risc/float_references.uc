* The floating-point loads and stores. An aligned operand that needs no translation is reached in line.

* The two forms for one direction and one part of a register.
.macro  float_reference_forms name, usable, bytes, need, transfer
{name}_indexed:
        ea <- GR(r1) << scale
        ea <- GR(rb) + ea, width 32, if usable goto .found
        goto general_float_reference
{name}_displaced:
        ea <- GR(rb) + signed(displacement), width 32, if !usable goto general_float_reference
.found: if trap_is_pending goto assist_exception
        check_direct ea, need, general_float_reference
.if bytes == 4
        place <- ea ^ 4
        place <- place << 3, if ea[1..0] goto general_float_reference
.else
        if ea[2..0] goto general_float_reference
.endif
        transfer, if !updates_base goto end_reference
        GR(rb) <- GR(rb) + signed(increment), width 32, goto end_reference
.endmacro

        float_reference_forms load_float_0, has_float, 4, READS, {FR(rt)[63..32] <- mem[ea[31..3]][place, 32]}
        float_reference_forms load_float_1, has_right_halves, 4, READS, {FR(rt)[31..0] <- mem[ea[31..3]][place, 32]}
        float_reference_forms load_float_2, has_float, 8, READS, {FR(rt) <- mem[ea[31..3]]}
        float_reference_forms store_float_0, has_float, 4, WRITES, {mem[ea[31..3]][place, 32] <- FR(rt)[63..32]}
        float_reference_forms store_float_1, has_right_halves, 4, WRITES, {mem[ea[31..3]][place, 32] <- FR(rt)[31..0]}
        float_reference_forms store_float_2, has_float, 8, WRITES, {mem[ea[31..3]] <- FR(rt)}

* Any coprocessor's load or store.
general_float_reference:
        call take_instruction
.dispatch entries[OPCODES + 0x09, OPCODES + 0x0B]
        size <- 4 << instruction[27], call form_address
        t0 <- coprocessors << instruction[8..6], if instruction[8..7] goto emulate_reference
        place <- LEFT_HALF, if !t0[7] goto emulate_reference
        place <- 0 when instruction[6]
        if instruction[27] goto .double
        value <- FR(field_t)[place, 32], if trap_is_pending goto assist_exception
        if instruction[9] goto .store
        call read
        FR(field_t)[place, 32] <- value, goto .loaded

.double:
        value <- FR(field_t), if instruction[6] goto emulate_reference
        if !instruction[9] goto .load
        if !field_t goto .store_status
        if trap_is_pending goto assist_exception
.store: call write
        goto put_base
.load:  if trap_is_pending goto assist_exception
        call read
        FR(field_t) <- value
.loaded:
        float_status <- float_status & STATUS_DEFINED when !field_t, goto put_base

* Storing all of register 0 cancels a pending trap, which the copy in memory still shows.
.store_status:
        call write
        trap_is_pending <- 0, goto put_base
