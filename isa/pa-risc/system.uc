* System control: the mask, the space and control registers, the return from an interruption, and DIAG.
.export console_put, console_get, console_exit

.dispatch entries[OPCODES + 0x00]
        goto entries[SYSTEM_OPERATIONS + instruction[12..5]]

* Ends an instruction that changed what `attention` looks at.
next_with_care:
        alarm <- 0, goto next

.dispatch entries[SYSTEM_OPERATIONS + 0x00]     // BREAK
        cause <- BREAK_INSTRUCTION, goto trap

.dispatch entries[SYSTEM_OPERATIONS + 0x20] = next      // SYNC

.dispatch entries[SYSTEM_OPERATIONS + 0x65]     // RFIR, of PA-RISC 1.1
        if privilege goto privileged_operation
.for    n in 1, 8, 9, 16, 17, 24, 25
        GR(n) <- shadow(n)
.endfor
.dispatch entries[SYSTEM_OPERATIONS + 0x60]     // RFI
        if privilege goto privileged_operation
        psw <- saved_psw & PSW_DEFINED
        front <- saved_offset
        front_space <- saved_space
        back <- saved_back[63..32]
        back_space <- saved_back[31..0]
        watched_psw <- 0
        alarm <- 0, goto fetch

.dispatch entries[SYSTEM_OPERATIONS + 0x6B]     // SSM
        t0 <- system_mask | field_r, goto exchange_mask
.dispatch entries[SYSTEM_OPERATIONS + 0x73]     // RSM
        t0 <- system_mask & ~field_r
exchange_mask:
        if privilege goto privileged_operation
        GR(field_t) <- system_mask when field_t
* Only RFI can turn Q on.
set_mask:
        t0[3] <- 0 when !collects
        system_mask <- t0, goto next_with_care
.dispatch entries[SYSTEM_OPERATIONS + 0xC3]     // MTSM
        t0 <- GR(field_r), if !privilege goto set_mask
privileged_operation:
        cause <- PRIVILEGED_OPERATION, goto trap

.dispatch entries[SYSTEM_OPERATIONS + 0x85]     // LDSID
        call select_space
        value <- space, goto put_value

.dispatch entries[SYSTEM_OPERATIONS + 0x25]     // MFSP
        call name_space
        value <- space, goto put_value

.dispatch entries[SYSTEM_OPERATIONS + 0xC1]     // MTSP
        call name_space
        if m0 >= 5 call require_privilege
        SR(m0[2..0]) <- GR(field_r), goto next

require_privilege:
        if !privilege return
        cause <- PRIVILEGED_REGISTER, goto trap

* The interval timer counts once in 2^TICK nanoseconds.
TICK = 10
.alias  timer = time[(TICK + 31)..TICK]

* A 1 for each control register that any privilege may read. PA-RISC 1.1 adds two, and Linux keeps the thread in one.
RESERVED      = 0xFE
PUBLIC        = 1 << 11 | 1 << 16
HOSTED_PUBLIC = PUBLIC | 1 << 26 | 1 << 27

.dispatch entries[SYSTEM_OPERATIONS + 0x45]     // MFCTL
        t0 <- PUBLIC >> field_b
        t0 <- HOSTED_PUBLIC >> field_b when hosted
        value <- CR(field_b), if !t0[0] call require_privilege
        t0 <- RESERVED >> field_b, width 8
        if t0[0] goto illegal_instruction
        value <- timer when field_b == 16, goto put_value

* MTCTL. The one that sets the shift amount has a form of its own.
.dispatch entries[SYSTEM_OPERATIONS + 0xC2]
        value <- GR(field_r), call require_privilege
        goto control_registers + field_b
control_registers: .table 32
.for    n in 1..7
.entry  n
        goto illegal_instruction
.endfor
.for    n in 8, 9, 12, 13
.entry  n
        CR(n) <- value[15..0], goto next_with_care
.endfor
.entry  10
        coprocessors <- value[7..0], goto next
.case   16
        timer_limit <- value
        t0 <- time >> TICK
        t1 <- value - t0, width 32
        t0 <- t0 + t1
        timer_due <- t0 << TICK
        timer_due <- 1 when !timer_due, goto next_with_care
.case   17
        saved_space <- saved_back[31..0]
        saved_back[31..0] <- value, goto next
.case   18
        saved_offset <- saved_back[63..32]
        saved_back[63..32] <- value, goto next
.entry  23
        requests <- requests & ~value, goto next
.otherwise CR(field_b) <- value, goto next_with_care
.endtable

* DIAG is the console. 0 ends the run with the status in GR26, 1 prints that byte, and 2 reads one into GR28.
.dispatch entries[OPCODES + 0x05]
        console <- GR(26), if privilege goto privileged_operation
        if instruction[25..0] == 1 goto console_put
        if instruction[25..0] == 2 goto console_get
        if instruction[25..0] goto illegal_instruction
console_exit:
        goto next
console_put:
        goto next
console_get:
        GR(28) <- console[31..0], goto next
