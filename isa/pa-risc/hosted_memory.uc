* Which addresses a hosted program has. PAGE_MAP follows its headers, and then each call for memory that the host grants.

heap_end     = R133     // the page after the heap's last
is_read_only = R134     // the last reference that was refused was a store to such memory

STACK      = 0x7A000000 // as in linux.yaml. It ends at FIXED_FORMS
PT_LOAD    = 1
PF_W       = 2
PROT_WRITE = 2
PROT_ANY   = 7

* In: real, size, access.  Out: m0, 1 if the program may make that reference; is_read_only.  Keeps t0-t7.
check_reference:
        is_read_only <- 0
        m0 <- 0, if real < HOSTED_PAGE return
        m1 <- real + size
        m1 <- m1 - 1
        if m1[63..32] return
        m0 <- 1, if !has_map return
        m1 <- map_place(m1)
        m2 <- map_place(real)
        m1 <- mem[m1]
        m1 <- m1 & mem[m2]
        try access & ~m1, if zero return
        is_read_only <- m1 & READS
        m0 <- 0, return

* The end of `locate`, for a hosted program.
hosted_reference:
        call check_reference
        if m0 return
        cause <- DATA_PROTECTION, goto hosted_interruption

* The first three auxiliary pairs give the headers' address, size and number. A program that doesn't load its headers
* is left with every page but the first.  In: GR24, GR25: the arguments.
map_program:
        real <- GR(25) << 2
        real <- real + GR(24)
        real <- real + 12, call next_word
        t6 <- value, if !value return
        real <- real + 12, call next_word
        t7 <- value
        has_map <- 1
        t5 <- (4 << FIXED_BITS) - HOSTED_PAGE
.segment:
        real <- t6, call next_word
        real <- t6 + 8, if value != PT_LOAD goto .next
        get_word t0
        real <- t6 + 20, call next_word
        t1 <- value, if !value goto .next
        call next_word
        t2 <- PROT_ANY - PROT_WRITE, if !(value & PF_W) goto .protect
        t2 <- PROT_ANY
        t5 <- t0 & -HOSTED_PAGE when t0 < t5
.protect:
        call protect
        heap_end <- t1
.next:  t6 <- t6 + 32
        t7 <- t7 - 1, if !zero goto .segment
        fixed_end <- heap_end << HOSTED_BITS
        fixed_end <- t5 when t5 < fixed_end
        t0 <- STACK >> HOSTED_BITS
        t1 <- FIXED_FORMS >> (HOSTED_BITS - 3)
        t2 <- READS + WRITES, goto mark_pages

* After the host has answered a call.
follow_call:
        if GR(28) >= 0xFFFFF001 goto leave_gateway
        if GR(20) == 45 goto .break
        t0 <- GR(26)
        t1 <- GR(25)
        t2 <- 0, if GR(20) == 91 goto .protect          // munmap
        t2 <- GR(24), if GR(20) == 125 goto .protect    // mprotect
        t0 <- GR(28), if GR(20) == 89 goto .protect     // mmap2
        if GR(20) != 90 goto leave_gateway              // mmap
.protect:
        if t1 call protect
        goto leave_gateway

.break: t1 <- GR(28) + (HOSTED_PAGE - 1)
        t1 <- t1 >> HOSTED_BITS
        t0 <- heap_end
        heap_end <- t1
        t2 <- READS + WRITES, if t0 <= t1 goto .mark
        t1 <- t0
        t0 <- heap_end
        t2 <- 0
.mark:  call mark_pages
        goto leave_gateway

* In: t0, an address; t1, a size; t2, PROT_ bits.  Out: t1, the page after the last.  Keeps t4-t7.
protect:
        fixed_end <- 0 when t0 < fixed_end
        t1 <- t0 + t1
        t1 <- t1 + (HOSTED_PAGE - 1)
        t1 <- t1 >> HOSTED_BITS
        t0 <- t0 >> HOSTED_BITS
        t2 <- t2 & PROT_ANY, if zero goto mark_pages
        t2 <- t2 & PROT_WRITE           // which is WRITES
        t2 <- t2 | READS
* In: t0, the first page; t1, the one after the last; t2, their rights.  Keeps t1-t7 but t3.
mark_pages:
        t3 <- t0[(31 - HOSTED_BITS)..0] + PAGE_MAP, if t0 >= t1 return
        mem[t3] <- t2 when mem[t3] != t2        // a word that is never written takes no room
        t0 <- t0 + 1, goto mark_pages
