* A hosted program's signals, which come from its own faults or from its own calls of kill.
.export hosted_fault, hosted_killed

SIGILL  = 4
SIGTRAP = 5
SIGFPE  = 8
SIGSEGV = 11
LAST_SIGNAL = 64
.define signal_bit(n) = (1 << (n - 1))
* SIGKILL and SIGSTOP.
UNCATCHABLE = signal_bit(9) | signal_bit(24)
* SIGCHLD, SIGWINCH, SIGCONT and SIGURG do nothing by default. Nor do those that would stop it, since nothing could resume it.
HARMLESS    = signal_bit(18) | 0x7F << 22

SIG_IGN     = 1
SIG_UNBLOCK = 1
SIG_SETMASK = 2
.alias  action       = local[ACTIONS + signal[6..0]]
.alias  handler      = local[ACTIONS + signal[6..0]][63..32]
.alias  handler_mask = local[MASKS + signal[6..0]]
SA_RESETHAND = 0x04
SA_NODEFER   = 0x20
PROCESS      = 2        // its number, as linux.yaml tells it

* A handler's frame: a siginfo_t, a ucontext_t, and the room that a caller leaves.
CONTEXT    = 128
REGISTERS  = CONTEXT + 28       // the PSW in place of GR0, the other GRs, a gap, the FRs, the queues, SAR, a gap, the mask
FRAME_SIZE = 768
USER_PSW   = 0x2AFF00           // N, B, V and the carries

* Out: t1, the bit for `signal`.
find_signal_bit:
        t1 <- signal - 1
        t1 <- 1 << t1, return

* A set of signals is two words, the lower first.  In: real.  Out: t0, real.
get_set:
        get_word t0
        get_word t0[63..32]
        t0 <- t0 & ~UNCATCHABLE, return
* In: real, t0.  Out: real.
put_set:
        put_word t0[31..0]
        value <- t0[63..32], goto put_next_word

* The two pointers of rt_sigaction and rt_sigprocmask may be 0.  In: GR25, GR24; GR23, the size of a set; size.
check_pointers:
        if GR(23) != 8 goto bad_argument
        access <- READS
        real <- GR(25), call .check
        access <- WRITES
        real <- GR(24)
.check: if !real return
        call check_reference
        if m0 return
        goto bad_address

* rt_sigaction.  In: GR26, the signal; GR25, the new action; GR24, the place for the old.
set_action:
        size <- 16
        signal <- GR(26), call check_pointers
        if !signal goto bad_argument
        if signal > LAST_SIGNAL goto bad_argument
        t2 <- action, call find_signal_bit
        t3 <- handler_mask, if !GR(25) goto .old
        real <- GR(25), if t1 & UNCATCHABLE goto bad_argument
        size <- 8, call read_real
        action <- value
        real <- real + 8, call get_set
        handler_mask <- t0
        pending <- pending & ~t1 when handler == SIG_IGN
.old:   real <- GR(24), if !GR(24) goto succeed
        size <- 8
        value <- t2, call write_real
        real <- real + 8
        t0 <- t3, call put_set
        goto succeed

* rt_sigprocmask.  In: GR26, how; GR25, the new set; GR24, the place for the old.
set_blocked:
        size <- 8
        t2 <- blocked, call check_pointers
        real <- GR(25), if !GR(25) goto .old
        if GR(26) > SIG_SETMASK goto bad_argument
        call get_set
        blocked <- blocked | t0
        blocked <- t2 & ~t0 when GR(26) == SIG_UNBLOCK
        blocked <- t0 when GR(26) == SIG_SETMASK
.old:   real <- GR(24), if !GR(24) goto succeed
        t0 <- t2, call put_set
        goto succeed

* tgkill, and then kill and tkill. There is no other process.
kill_thread:
        signal <- GR(24), if GR(25) == PROCESS goto send_signal
no_such_process:
        GR(28) <- -ESRCH, width 32, goto leave_gateway
kill_process:
        signal <- GR(25), if !GR(26) goto send_signal.here
send_signal:
        if GR(26) != PROCESS goto no_such_process
.here:  if signal > LAST_SIGNAL goto bad_argument
        call find_signal_bit
        pending <- pending | t1, goto succeed

* Takes the lowest of some signals.  In: t0, their bits.
take_pending:
        t1 <- -t0
        t1 <- t0 & t1
        pending <- pending & ~t1
        signal <- leading_zeros(t1)
        signal <- 64 - signal
        culprit <- PROCESS, if handler == SIG_IGN goto check_pending
        t2 <- 0, if handler goto call_handler
        if t1 & HARMLESS goto check_pending
hosted_killed:
        goto fetch

* Faults. One that the program ignores or blocks ends it too.
hosted_interruption:
        culprit <- front & ~USER
        culprit <- ea when cause == DATA_PROTECTION
        t0 <- 1 << cause
        signal <- SIGILL
        signal <- SIGTRAP when t0[BREAK_INSTRUCTION]
        signal <- SIGFPE when t0[ASSIST_EXCEPTION..OVERFLOW_TRAP]
        signal <- SIGSEGV when t0 & (1 << CODE_PROTECTION | 1 << DATA_PROTECTION)
        t2 <- 1, call find_signal_bit
        t2 <- 1 + is_read_only when cause == DATA_PROTECTION    // SEGV_MAPERR or SEGV_ACCERR
        if blocked & t1 goto hosted_fault
        if handler > SIG_IGN goto call_handler
hosted_fault:
        goto fetch

* In: signal, and t1, its bit; t2 and culprit, the code and the address for its siginfo_t.
call_handler:
        frame <- GR(30) + 63
        frame <- frame & ~63
        size <- FRAME_SIZE
        access <- WRITES
        real <- frame, call check_reference
        if !m0 goto no_frame
        put_word signal
        put_word 0
        put_word t2
        put_word culprit
        real <- frame + REGISTERS, call save_context
        blocked <- blocked | handler_mask
        t2 <- action
        blocked <- blocked | t1 when !(t2 & SA_NODEFER)
        handler <- 0 when t2 & SA_RESETHAND
        FR(0)[38] <- 0          // the T bit, or else the handler's first use of floating point would trap
        GR(26) <- signal
        GR(25) <- frame
        GR(24) <- frame + CONTEXT
        GR(30) <- frame + FRAME_SIZE
        GR(2) <- RETURN_ENTRY + USER
        t0 <- t2[63..32], if !t2[33] goto resume
* Such a pointer is to a descriptor: the code's address, and then GR19.
        real <- t0 & ~3
        get_word t0
        get_word GR(19)
        goto resume

no_frame:
        culprit <- GR(30)
        signal <- SIGSEGV
        cause <- DATA_PROTECTION, goto hosted_fault

* In: real.  Keeps t1-t7.
save_context:
        put_word psw
        t0 <- 1
.general:
        put_word GR(t0[4..0])
        t0 <- t0 + 1, if t0 != 31 goto .general
        real <- real + 4
.floating:
        put_word FR(t0[4..0])[63..32]
        put_word FR(t0[4..0])[31..0]
        t0 <- t0 + 1, if t0 != 63 goto .floating
.for    word in front_space, back_space, front, back, shift_amount, 0
        put_word word
.endfor
        t0 <- blocked, goto put_set

* The handler may have changed the context, but gains no privilege by that.
return_from_handler:
        frame <- GR(30) - FRAME_SIZE, width 32
        real <- frame + REGISTERS, call next_word
        psw <- value & USER_PSW
        t0 <- 1
.general:
        get_word GR(t0[4..0])
        t0 <- t0 + 1, if t0 != 31 goto .general
        real <- real + 4
.floating:
        get_word FR(t0[4..0])[63..32]
        get_word FR(t0[4..0])[31..0]
        t0 <- t0 + 1, if t0 != 63 goto .floating
        real <- real + 8, call next_word
        front <- value | USER, call next_word
        back <- value | USER
        get_word shift_amount
        real <- real + 4, call get_set
        blocked <- t0
        alarm <- 0, goto check_pending
