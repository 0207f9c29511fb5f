* What a Linux program finds beneath it: its start, and the gateway page. linux.yaml has the calls that go to the host.
.export hosted_start, host_call

blocked     = R128      // bit n - 1 stands for signal n
pending     = R129
signal      = R130
culprit     = R131      // the address that a fault is about
frame       = R132
ACTIONS     = 0xE000    // local: for each signal, its handler above its flags
MASKS       = 0xE080    // local: what is blocked while that handler runs

* The gateway page. The last of these is our own.
ATOMIC_ENTRY = 0xB0
THREAD_ENTRY = 0xE0
CALL_ENTRY   = 0x100
RETURN_ENTRY = 0xF00

ESRCH  = 3
EFAULT = 14
EINVAL = 22
ENOSYS = 251

* Aligned words of the program's memory, at `real`, which then moves on.
.macro  get_word destination
        call next_word
        destination <- value
.endmacro
.macro  put_word source
        value <- source, call put_next_word
.endmacro

* In: real.  Out: value, real.  Keeps t0-t7.
next_word:
        size <- 4, call read_real
        real <- real + 4, return
* In: real, value.  Out: real.  Keeps t0-t7.
put_next_word:
        size <- 4, call write_real
        real <- real + 4, return

* In: front, the program's entry; GR24, the address of its count of arguments.
hosted_start:
        hosted <- 1
        coprocessors <- 0xC0
        real <- GR(24)
        get_word GR(25)
        GR(24) <- real, call map_program
        t0 <- front, goto resume

hosted_fetch:
        decoded <- 0
        t0 <- front & ~USER
        if t0 == CALL_ENTRY goto system_call
        if t0 == ATOMIC_ENTRY goto atomic_operation
        if t0 == RETURN_ENTRY goto return_from_handler
        cause <- CODE_PROTECTION, if t0 != THREAD_ENTRY goto hosted_interruption
        CR(27) <- GR(26), goto leave_gateway

* In: GR20, the number; GR26 down to GR21, the arguments.  Out: GR28, a result or minus an error.
system_call:
        if GR(20) == 37 goto kill_process
        if GR(20) == 174 goto set_action
        if GR(20) == 175 goto set_blocked
        if GR(20) == 208 goto kill_process
        if GR(20) == 259 goto kill_thread
host_call:
        goto follow_call

bad_address:
        GR(28) <- -EFAULT, width 32, goto leave_gateway
bad_argument:
        GR(28) <- -EINVAL, width 32, goto leave_gateway
succeed:
        GR(28) <- 0
leave_gateway:
        t0 <- GR(31)
* In: t0, where the program goes on.
resume: front <- t0 | USER, width 32
        back <- front + 4, width 32
        back_space <- front_space
        flow <- 0
check_pending:
        t0 <- pending & ~blocked, if zero goto fetch
        goto take_pending

* Linux's light-weight calls. GR20 chooses one, and GR21 gets 0 or minus an error.
atomic_operation:
        access <- WRITES
        real <- GR(26), if GR(20) == 2 goto swap_any_size
        GR(21) <- -ENOSYS, width 32, if GR(20) goto leave_gateway
* If the word at GR26 is GR25, it becomes GR24.  Out: GR28, what it was.
        size <- 4, call read_atomic
        GR(28) <- value
        t1 <- GR(25)
        t2 <- GR(24), goto swap_if_equal

* The same for 2^GR23 bytes, with the addresses of the two values.  Out: GR28, 0 if it was changed.
swap_any_size:
        GR(21) <- -ENOSYS, width 32, if GR(23) > 3 goto leave_gateway
        size <- 1 << GR(23)
        access <- READS
        real <- GR(25), call read_atomic
        t1 <- value
        real <- GR(24), call read_atomic
        t2 <- value
        access <- WRITES
        real <- GR(26), call read_atomic
        GR(28) <- 0
        GR(28) <- 1 when value != t1
* In: real, size, and value, which is there; t1, what should be; t2, what then replaces it.
swap_if_equal:
        GR(21) <- 0, if value != t1 goto leave_gateway
        value <- t2, call write_real
        goto leave_gateway

* In: real, size, access.  Out: value.  It leaves the gateway if the address is bad.
read_atomic:
        call check_reference
        if m0 goto read_real
        GR(21) <- -EFAULT, width 32, goto leave_gateway

.include "hosted_memory.uc"
.include "hosted_signals.uc"
