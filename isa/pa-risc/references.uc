* Loads, stores and immediates. An aligned operand that needs no translation is reached in line.

load_offset:
        GR(rt) <- GR(rb) + immediate, width 32, goto next

* Goes to `otherwise` unless the address can be used as it is. Destroys the upper half of `place`.
.macro  check_direct address, need, otherwise
        if is_mapped goto .mapped
        if address >= direct_from goto .direct
        goto otherwise
.mapped:
        place[63..35] <- map_place(address)
        if !(mem[place[63..35]] & need) goto otherwise
.direct:
.endmacro

* Finds an operand of 2^n bytes, or leaves it to `general_reference`.
* In: place, its offset.  Out: place, the number of its word of mem and then of its low bit.
.macro  find_operand n, need = READS
        check_direct place, need, general_reference
.if n
        place <- place[31..0] ^ (8 - (1 << n)), if place[(n - 1)..0] goto general_reference
.else
        place <- place[31..0] ^ 7
.endif
        place <- place << 3
.endmacro
.define operand(n) = mem[place[34..6]][place, (8 << n)]

* The native engine stores every register that has changed, and this spares it working one out.
end_reference:
        place <- 0, goto next

.repeat 3, n
load_displaced_{n}:
        place <- GR(rb) + signed(displacement), width 32
        find_operand n
        GR(rt) <- operand(n), goto end_reference

load_modified_{n}:
        place <- GR(rb) + signed(displacement), width 32
        find_operand n
        GR(rb) <- GR(rb) + signed(increment), width 32
        GR(rt) <- operand(n), goto end_reference

load_indexed_{n}:
        place <- GR(r1) << scale
        place <- GR(rb) + place, width 32
        find_operand n
        GR(rt) <- operand(n), goto end_reference

load_indexed_modified_{n}:
        place <- GR(rb)[31..0]
        find_operand n
        partial <- GR(r1) << scale
        GR(rb) <- GR(rb) + partial, width 32
        GR(rt) <- operand(n), goto end_reference

store_displaced_{n}:
        place <- GR(rb) + signed(displacement), width 32
        find_operand n, WRITES
        operand(n) <- GR(rt), goto end_reference

store_modified_{n}:
        place <- GR(rb) + signed(displacement), width 32
        find_operand n, WRITES
        operand(n) <- GR(rt)
        GR(rb) <- GR(rb) + signed(increment), width 32, goto end_reference
.endrepeat

* Any of those, when it must be translated or checked, or isn't aligned.
general_reference:
        size <- 1 << log_size, call take_instruction
        ea <- GR(rb) + signed(displacement), width 32
        updated <- GR(rb) + signed(increment), width 32, if !is_indexed goto .formed
        call form_address
.formed:
        value <- GR(rt), if is_store goto .store
        call read
        GR(rb) <- updated when modifies
        GR(rt) <- value, goto next
.store: call write
        GR(rb) <- updated when modifies, goto next

* What is left of major opcode 3.
.dispatch entries[OPCODES + 0x03]
        size <- 4, goto special_references + instruction[9..6]
special_references: .table 16
.entry  0x6
        goto load_absolute
        size <- 8, goto load_and_clear
.entry  0xC
        m0 <- field_t, goto store_bytes
.entry  0xE
        m0 <- field_t, goto store_absolute
.otherwise goto illegal_instruction
.endtable

load_absolute:
        if privilege goto privileged_operation
        call form_address
        real <- ea, call read_real
* Ends an instruction that gives its t field a value, and may modify its base.  In: value, updated.
put_value_and_base:
        call update_base
put_value:
        GR(field_t) <- value when field_t, goto next

load_and_clear:
        call form_address
        size <- 4
        access <- READS + WRITES, call locate
        call read_real
        t0 <- value
        value <- 0, call write_real
        value <- t0, goto put_value_and_base

store_absolute:
        if !instruction[12] goto illegal_instruction
        if privilege goto privileged_operation
        value <- GR(field_r), call short_address
        real <- ea, call write_real
put_base:
        call update_base
        goto next

store_bytes:
        if !instruction[12] goto illegal_instruction
        value <- GR(field_r), call short_address
        size <- 1
        access <- WRITES, call locate
        updated[1..0] <- 0
        size <- 4 - ea[1..0], if !instruction[13] goto .write
        t0 <- size << 3
        value <- value >> t0
        size <- ea[1..0]
        real[1..0] <- 0
.write: call write_real
        goto put_base
