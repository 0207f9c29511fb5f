* What happens between instructions, and the taking of an interruption.
.export trap, illegal_instruction, unhandled

* Every instruction comes here while `alarm` is set: that is, while code is translated, the timer is set, or one of
* T, H, L and R is on. Until that time comes there is at most a translation to make.
attention:
        if time < alarm goto fetch_when_ready
        has_counted <- 0, if !timer_due call start
        if watched_psw & (PSW_T | PSW_H | PSW_L) call check_transfer
        if time >= timer_due call ring_timer
        if signals call check_signals
        cause <- RECOVERY_COUNTER, if !recovers goto .recovered
        if recovery_counter[31] goto interrupt
.recovered:
        if takes_interrupts call check_requests
        direct_from <- hosted * HOSTED_PAGE
        direct_from <- 0x100000000 when translates_data
        watched_psw <- psw
        watched_privilege <- privilege
        code_page <- NEVER
        alarm <- timer_due - translates_code
        alarm <- 0 when psw & (PSW_T | PSW_H | PSW_L | PSW_R)
        has_counted <- recovers & ~is_nullified
        recovery_counter <- recovery_counter - has_counted, width 32
fetch_when_ready:
        if is_nullified goto skip
        if translates_code goto fetch_translated
        goto fetch_absolute

* After a reset. Whoever sets only the front of the queues means the back to follow it.
start:  timer_due <- NEVER
        try back | back_space, if !zero return
        back_space <- front_space
        back <- front + 4, width 32, return

* The traps of group 4, which belong to the instruction that has just ended.
check_transfer:
        cause <- HIGHER_PRIVILEGE, if privilege >= watched_privilege goto .lower
        if watched_psw & PSW_H goto interrupt
.lower: cause <- LOWER_PRIVILEGE, if privilege <= watched_privilege goto .taken
        if watched_psw & PSW_L goto interrupt
.taken: cause <- TAKEN_BRANCH, if !has_branched return
        if watched_psw & PSW_T goto interrupt
        return

ring_timer:
        requests[31] <- 1
        timer_due <- timer_due + (1 << TICK + 32), return

* The two that come before the recovery counter.
check_signals:
        try signals[HIGH_PRIORITY_CHECK] & ~masks_checks, if zero goto .power
        cause <- HIGH_PRIORITY_CHECK, goto take_signal
.power: try signals[POWER_FAILURE] & takes_interrupts, if zero return
        cause <- POWER_FAILURE, goto take_signal

* The two that come after it.
check_requests:
        cause <- EXTERNAL_INTERRUPT
        try requests & enabled, if !zero goto interrupt
        cause <- LOW_PRIORITY_CHECK, if !signals[LOW_PRIORITY_CHECK] return
take_signal:
        signals[cause, 1] <- 0, goto interrupt

illegal_instruction:
        cause <- ILLEGAL_INSTRUCTION, goto trap

* In: cause, space, ea.
trap_at_address:
        trap_space <- space when collects
        trap_offset <- ea when collects
* In: cause.
trap:   call take_instruction
        trap_instruction <- instruction when collects
* The same for an interruption that has no parameters.
interrupt:
        recovery_counter <- recovery_counter + has_counted, width 32
        has_counted <- 0, if hosted goto hosted_interruption
        saved_psw <- psw, if !collects goto .vector
        saved_space <- front_space
        saved_offset <- front
        saved_back <- back << 32
        saved_back[31..0] <- back_space
.for    n in 1, 8, 9, 16, 17, 24, 25
        shadow(n) <- GR(n)
.endfor
.vector:
        psw <- 0
        psw <- PSW_M when cause == HIGH_PRIORITY_CHECK
        watched_psw <- 0
        t0 <- cause << 5
        t0 <- t0 + vectors
        front <- t0[31..2] << 2
        back <- front + 4, width 32
        front_space <- 0
        back_space <- 0
        alarm <- 0, if mem[front[31..3]] goto fetch
        t0 <- vectors >> 3
        if mem[t0 + (4 * BREAK_INSTRUCTION)] goto fetch
* An empty vector is a BREAK. If the vector of that is empty too, nothing else can ever happen, so the run ends here.
unhandled:
        goto fetch
