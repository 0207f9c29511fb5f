* The two TLBs, protection, and the instructions that manage them and the caches.
* Each TLB has 256 sets of two entries, the newer first. An entry is two words of `local`: its tag, which is the
* page's offset above its space, and then the page's absolute address above its protection word.

PAGE_BITS = 11
PAGE_MASK = ~((1 << PAGE_BITS) - 1)
IN_USE    = 1 << 32     // in a tag

* In: slot, a TLB; space, ea.  Out: slot, the page's set; m0, its tag.
find_set:
        m0 <- ea[31..PAGE_BITS] << (32 + PAGE_BITS)
        m0 <- m0 | space
        m1 <- ea[31..PAGE_BITS] ^ space
        m1 <- m1[7..0] << 2
        slot <- slot + m1
        m0 <- m0 | IN_USE, return

* In: slot, a TLB; space, ea.  Out: entry, or 0; real; m0, the tag; slot, where that is, or else its set.
search: call find_set
        entry <- local[slot + 1], if local[slot] == m0 goto .found
        entry <- 0, if local[slot + 2] != m0 return
        slot <- slot + 2
        entry <- local[slot + 1]
.found: real <- entry[63..32] | ea[(PAGE_BITS - 1)..0], return

* The same for the instruction in hand.
find_code_entry:
        space <- front_space
        ea <- front
        slot <- CODE_TLB, goto search

* Whether a page may be read or written.  In: entry, access, level.  Out: m0, 1 if so and else 0.
check_access:
        m0 <- 0, if is_gateway return
        if !(access & READS) goto .write
        if level > read_level return
        if !(access & WRITES) goto check_ids
.write: if !is_writable return
        if level > write_level return
* The same for the protection identifiers alone.
check_ids:
        m0 <- 1, if !checks_ids return
        m1 <- access_id << 1, if zero return
        m2 <- access[1] | 0xFFFE        // only a write minds the bit that disables it
.for    n in 8, 9, 12, 13
        m3 <- CR(n) & m2
        if m3 == m1 return
.endfor
        m0 <- 0, return

* In: instruction, ea, size, access.  Out: real.  Keeps t0-t7.  May trap.
translate_data:
        slot <- DATA_TLB, call select_space
        level <- privilege, call search
        cause <- DATA_TLB_MISS, if !is_valid goto trap_at_address
        m0 <- size - 1
        cause <- DATA_PROTECTION, if ea & m0 goto trap_at_address
        call require_access
        cause <- DIRTY_BIT, if !(access & WRITES) goto .referenced
        if !is_dirty goto trap_at_address
.referenced:
        cause <- PAGE_REFERENCE, if !traps_references return
        goto trap_at_address

* Traps unless the access is allowed, and meets no break.  In: entry, access, level.
require_access:
        call check_access
        cause <- DATA_PROTECTION, if !m0 goto trap_at_address
        if !(access & WRITES) return
        try breaks & ~passes_break, if zero return
        cause <- DATA_BREAK, goto trap_at_address

* Fetches through the TLB, unless `front` is in the same page and privilege as last time.
fetch_translated:
        t0 <- front & (PAGE_MASK | 3)
        t0[63..32] <- front_space
        if t0 != code_page goto translate_code
.known: t0 <- code_real + front[(PAGE_BITS - 1)..3]
        try mem[t0] ^ cached_pair, if zero goto watch
        cached_pair <- mem[t0], goto decode_anew

translate_code:
        access <- READS, call find_code_entry
        cause <- CODE_TLB_MISS, if !is_valid goto interrupt
        cause <- CODE_PROTECTION, if !entry[26..25] goto interrupt      // a page of data
        if privilege > read_level goto interrupt
        if privilege < write_level goto interrupt
        call check_ids
        code_real <- entry[63..35], if !m0 goto interrupt
        code_page <- t0, goto fetch_translated.known

* Major opcode 1. Bit 12 is on for data, and then the space has two bits and not three.
.dispatch entries[OPCODES + 0x01]
manage_memory:
        m0 <- GR(field_r), call offset_address
        slot <- CODE_TLB, call name_space
        if instruction[11..10] goto illegal_instruction
        if !instruction[12] goto code_management + instruction[9..6]
        slot <- DATA_TLB, call select_space
        goto data_management + instruction[9..6]

code_management: .table 16
        goto insert_protection
        goto insert_address
.entry  0x8
        goto purge_page
        goto purge_set
        cause <- NON_ACCESS_CODE_MISS, goto flush_line
        goto put_base           // FICE
.otherwise goto illegal_instruction
.endtable

data_management: .table 16
        goto insert_protection
        goto insert_address
.entry  0x6
        access <- READS, goto probe_page
        access <- WRITES, goto probe_page
        goto purge_page
        goto purge_set
        cause <- NON_ACCESS_DATA_MISS, goto flush_line
        goto put_base           // FDCE
.entry  0xD
        goto load_physical_address
        access <- WRITES, goto purge_line
.otherwise goto illegal_instruction     // and LHA, as misses are left to software
.endtable

insert_address:
        ea <- GR(field_b), if privilege goto privileged_operation
        call search
        if local[slot] == m0 goto .fill
        if !local[slot] goto .fill
        local[slot + 2] <- local[slot]
        local[slot + 3] <- local[slot + 1]
.fill:  local[slot] <- m0
        local[slot + 1] <- GR(field_r)[24..4] << (32 + PAGE_BITS), goto next_with_care

insert_protection:
        ea <- GR(field_b), if privilege goto privileged_operation
        call search
        if local[slot] != m0 goto next
        local[slot + 1][31..0] <- GR(field_r) | 1, goto next_with_care

purge_page:
        if privilege goto privileged_operation
        call search
        local[slot] <- 0 when local[slot] == m0, goto end_purge
purge_set:
        if privilege goto privileged_operation
        call find_set
        local[slot] <- 0
        local[slot + 2] <- 0
end_purge:
        alarm <- 0, goto put_base

* In: slot, space, ea.  Out: entry, real.
require_entry:
        cause <- NON_ACCESS_DATA_MISS
.with_cause:
        call search
        if is_valid return
        goto trap_at_address

probe_page:
        ea <- GR(field_b), if hosted goto .hosted
        level <- GR(field_r)[1..0], call require_entry
        level <- instruction[17..16] when instruction[13], call check_access
        value <- m0, goto put_value
.hosted:
        size <- 1
        real <- ea, call check_reference
        value <- m0, goto put_value

load_physical_address:
        if privilege goto privileged_operation
        call require_entry
        value <- real, goto put_value_and_base

* The caches hold nothing that memory doesn't, so these only check their addresses.
flush_line:
        if translates_data call require_entry.with_cause
        goto put_base
purge_line:
        if !translates_data goto put_base
        level <- privilege, call require_entry
        call require_access
        goto put_base
