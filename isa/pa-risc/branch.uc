* Branches. Each puts its target at the back of the queues, behind the instruction in the delay slot.
.export branch

* Ends an unconditional branch.  In: goal.
.macro  take_branch
        if nullifies goto branch_and_nullify
        goto branch
.endmacro

* In: goal, an offset with its privilege.
branch: flow <- BRANCHED
        front <- back
        back <- goal, if !is_watched goto fetch_delayed
        front_space <- back_space, goto fetch
branch_and_nullify:
        flow <- BRANCHED + NULLIFIED
        front <- back
        back <- goal, if !is_watched goto nullified
        front_space <- back_space, goto nullified

branch_and_link:
        goal <- front + immediate
        GR(rt) <- back + 4, width 32
        take_branch

branch_and_link_register:
        goal <- GR(r1) << 3
        goal <- goal + front
        goal <- goal + 8
        GR(rt) <- back + 4, width 32
        take_branch

branch_vectored:
        goal <- GR(r1) << 3
        goal <- goal + GR(rb), if privilege != USER goto .compare
        goal_privilege <- USER
        take_branch
.compare:
        goal_privilege <- privilege when goal_privilege < privilege
        take_branch

* None of a hosted program's own pages is a gateway.
gateway:
        goal <- front + immediate, if has_branched goto illegal_instruction
        if hosted goto .link
        level <- 0, if !translates_code goto .promote
        call find_code_entry
        level <- promotion, if !is_gateway goto .link
.promote:
        goal_privilege <- level when level < privilege
.link:  GR(rt)[1..0] <- privilege
        take_branch

* BE and BLE.
.dispatch entries[OPCODES + 0x38, OPCODES + 0x39]
branch_external:
        call long_branch_distance
        goal <- GR(field_b) + t0, call name_space
        goal_privilege <- privilege when goal_privilege < privilege
        front_space <- back_space
        front <- back, if !instruction[26] goto .linked
        GR(31) <- back + 4, width 32
        SR(0) <- back_space
.linked:
        back_space <- space
        back <- goal
        flow <- BRANCHED, if !instruction[1] goto fetch
        is_nullified <- 1, goto nullified

add_and_branch:
        left <- GR(r1)
        result <- left + GR(rb)
        GR(rt) <- result[31..0], goto sum_conditions + relation

move_and_branch:
        GR(rt) <- GR(r1), goto result_conditions + relation

branch_on_variable_bit:
        try GR(r1) << shift_amount, width 32, if negative holds
        fails
* The bit's number is in the place of a base register.
branch_on_bit:
        try GR(r1) << decoded[20..16], width 32, if negative holds
        fails
