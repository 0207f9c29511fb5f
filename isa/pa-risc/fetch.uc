* The sequence of instructions. Each is decoded once, and kept in one of two ways.
*   A hosted program's read-only code, below `fixed_end`, has a word of mem for each instruction.
*   Other code is kept in `local`, beside the word of mem that it came from. Every fetch compares that word with mem, so
*   nothing needs to be flushed when code changes.
*
* Most instructions of the first kind follow one that left N, X and B off, `alarm` unset and the two spaces equal, so they
* attend to none of those. All others are fetched with `is_watched` on. As that is part of the key, the engines never test it.
.export next, nullify_next, fetch, fetch_plainly, fetch_delayed, nullified, decode, take_instruction

.alias  cached_form = local[DECODED + front[15..2]]
.alias  cached_pair = local[PAIRS + front[15..2]]
* A bit to spare here, and a mask in `end_watch` that removes nothing, show the engines that this doesn't wrap around.
.define fixed_place = front[(2 + FIXED_BITS)..2] + FIXED_FORMS

* A dispatch entry that nothing fills leads here.
        0 goto illegal_instruction

next:   front <- back, if is_watched goto end_watch
        back <- back + 4, width 32
fetch_plainly:
        decoded <- fixed_place
        decoded <- mem[decoded[28..0]]
decode: goto forms + form

nullify_next:
        flow <- NULLIFIED
        front <- back, if !is_watched goto .same_space
        front_space <- back_space
.same_space:
        back <- back + 4, width 32
nullified:
        if alarm != NEVER goto attention
skip:   front <- back
end_watch:
        front_space <- back_space
        back <- back + 4, width 32
        flow <- 0, if alarm != NEVER goto fetch
        if front >= fixed_end goto fetch
        front <- front[(1 + FIXED_BITS)..0]
        back <- front + 4, goto fetch_plainly
fetch:  if alarm != NEVER goto attention
fetch_absolute:
        decoded <- fixed_place, if front < fixed_end goto watch_fixed
        try mem[front[31..3]] ^ cached_pair, if !zero goto fetch_anew
watch:  decoded <- cached_form | WATCHED, goto decode

* The delay slot of a branch that was fetched plainly.
fetch_delayed:
        decoded <- fixed_place
watch_fixed:
        decoded <- mem[decoded[28..0]] | WATCHED, goto decode

* Nothing was kept. A hosted program may just have run past `fixed_end`, and then nothing was compared either.
fetch_again:
        if !hosted goto decode_anew
fetch_anew:
        cached_pair <- mem[front[31..3]], goto decode_anew

* Out: instruction.  Keeps t0-t7.
take_instruction:
        instruction <- cached_pair, if front >= fixed_end goto .half
        instruction <- mem[front[31..3]]
.half:  instruction <- instruction[63..32] when !front[2]
        instruction <- instruction[31..0], return

* What isn't decoded ahead has its major opcode as its variant.
by_opcode:
        call take_instruction
        goto entries[OPCODES + variant]
