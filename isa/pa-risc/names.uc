* The registers of PA-RISC, and the contract between the parts of its firmware.
* Bits are numbered as host64 numbers them, so the manual's bit 0 of a word is bit 31 here.
.once

* Who has what:         R           pad         local           rom         entries
*   the processor       0-63        0-127       0-0xCFFF        0-0xFF      0-0x1FF
*     and                           160-191
*   floating point      64-127      128-159     0xD000-0xDFFF   0x100-0xFFF 0x200-0x3FF
*   hosted programs     128-159     192-223     0xE000-0xEFFF
*   the user            160-255     224-255     0xF000-0xFFFF

* The programmer's registers. All but FR hold 32 bits, with zeros above. Guard a write to GR(n) with `when n`.
.define GR(n) = pad[n]
.define CR(n) = pad[32 + n]
.define SR(n) = pad[64 + n]
.define shadow(n) = pad[80 + n / 4 + n % 2]      // of GR 1, 8, 9, 16, 17, 24 and 25
.define FR(n) = pad[96 + n]
.alias  recovery_counter = pad[32]
.alias  coprocessors     = pad[42]      // unit 0 is bit 7
.alias  shift_amount     = pad[43][4..0]
.alias  vectors          = pad[46]
.alias  enabled          = pad[47]
.alias  timer_limit      = pad[48]
.alias  saved_space      = pad[49]      // the fronts of the interruption queues
.alias  saved_offset     = pad[50]
.alias  trap_instruction = pad[51]
.alias  trap_space       = pad[52]
.alias  trap_offset      = pad[53]
.alias  saved_psw        = pad[54]
.alias  requests         = pad[55]

* The address queues. Each holds 32 bits, with zeros above.
front       = R16       // an offset and its privilege. It stays at an instruction until that has ended
back        = R17
front_space = R30
back_space  = R31
.alias  privilege = front[1..0]
USER        = 3         // the lowest privilege
psw         = R18
saved_back  = R19       // the backs of the interruption queues, the offset above the space

PSW_T = 1 << 24
PSW_H = 1 << 23
PSW_L = 1 << 22
PSW_M = 1 << 16
PSW_R = 1 << 4
PSW_DEFINED = 0x01FFFF1F
.alias  flow            = psw[21..19]   // N, X and B, which each instruction sets anew
.alias  is_nullified    = psw[21]
.alias  passes_break    = psw[20]
.alias  has_branched    = psw[19]
.alias  translates_code = psw[18]
.alias  step_subtracts  = psw[17]
.alias  masks_checks    = psw[16]
.alias  digit_carries   = psw[15..8]
.alias  last_carry      = psw[15]
.alias  recovers        = psw[4]
.alias  system_mask     = psw[4..0]
.alias  collects        = psw[3]
.alias  checks_ids      = psw[2]
.alias  translates_data = psw[1]
.alias  takes_interrupts = psw[0]
BRANCHED  = 1
NULLIFIED = 4

* Scratch. Any routine may destroy these, unless it says that it keeps them.
.repeat 8, n
t{n}    = R{n}
.endrepeat
left    = t0
right   = t1
result  = t2
place   = t3
* Scratch for the routines of memory.uc and tlb.uc, which keep t0-t7.
.repeat 4, n
m{n}    = R{n + 8}
.endrepeat
slot    = R12           // where in `local` a TLB entry lies
entry   = R13           // its second word
access  = R14           // READS, WRITES or both
level   = R15           // the privilege with which a page is checked
READS   = 1
WRITES  = 2
.alias  traps_references = entry[29]
.alias  is_dirty         = entry[28]
.alias  breaks           = entry[27]
.alias  is_gateway       = entry[26]
.alias  promotion        = entry[25..24]
.alias  is_executable    = entry[25]
.alias  is_writable      = entry[24]
.alias  read_level       = entry[23..22]
.alias  write_level      = entry[21..20]
.alias  access_id        = entry[15..1]
.alias  is_valid         = entry[0]

* The instruction in hand.
decoded     = R21       // what decode.uc made of it
instruction = R22       // itself; set for the routines of OPCODES, and by `take_instruction`
ea          = R23       // the offset of its operand
updated     = R24       // what its base register is to become
space       = R25
real        = R26       // the operand's absolute address
size        = R27       // in bytes
value       = R28
cause       = R29       // the number of an interruption
.alias  field_b  = instruction[25..21]
.alias  field_r  = instruction[20..16]
.alias  field_t  = instruction[4..0]
.alias  field_m  = instruction[5]

* The fields of `decoded`. The low 16 bits are the key on which the native engine specialises, so a test or a
* dispatch on them costs nothing there. A register's number has a byte, which the host reads in one instruction.
.alias  form         = decoded[6..0]    // its entry in `forms`
.alias  is_watched   = decoded[7]       // see fetch.uc
.alias  variant      = decoded[15..8]   // the rest of the key, which each form divides in its own way
.alias  rb           = decoded[23..16]  // the base of an address, or the second operand
.alias  rt           = decoded[31..24]  // the target, or what is stored
.alias  r1           = decoded[39..32]  // the index, or the first operand
.alias  immediate    = decoded[63..32]
.alias  displacement = decoded[63..48]  // of a reference or a conditional branch
.alias  increment    = decoded[47..32]  // of a base register
WATCHED   = 1 << 7
DISCARD   = 72          // pad: the target that stands for GR0
CONSTANTS = 160         // pad: the 32 numbers that a field of five bits can give

* An instruction that has no more use for its `immediate` keeps a value there. The next fetch replaces all of
* `decoded`, so the native engine needn't store that value anywhere.
.alias  partial        = decoded[63..32]
.alias  goal           = decoded[63..32]        // of a branch
.alias  goal_privilege = decoded[33..32]

* The parts of `variant`.
.alias  condition          = decoded[15..12]
.alias  relation           = decoded[15..13]    // the manual's c
.alias  negates            = decoded[12]        // and its f
.alias  sequel             = decoded[11..9]     // what the condition decides
.alias  outcome            = decoded[12..9]
.alias  traps_on_condition = decoded[11]        // of a sum, which has no sequel
.alias  traps_on_overflow  = decoded[10]
.alias  is_tested          = decoded[15..10]
.alias  scale              = decoded[9..8]      // how far GR(r1) is shifted
.alias  distance           = decoded[12..8]     // of a shift, an extract or a deposit
.alias  is_mapped          = decoded[15]        // of a reference: `has_map`
.alias  nullifies          = decoded[8]         // of an unconditional branch

* The sequels. With 0, the condition decides whether to nullify.
CLEAR_AND_SKIP  = 1     // the same, and the target is cleared
PLAIN_BRANCH    = 2
FORWARD_BRANCH  = 3     // nullifies if it is taken
BACKWARD_BRANCH = 4     // nullifies if it isn't

* What lies between instructions.
alarm       = R32       // when `attention` has work to do, or NEVER. Clear it after changing psw or a CR
NEVER       = -1
direct_from = R33       // an aligned operand at this offset or above needs no translation, and with no map no check
timer_due   = R34
signals     = R35       // bit n asks for interruption n: 1, 2 or 5
watched_psw = R36       // psw and privilege as the last instruction found them, while T, H or L is on
watched_privilege = R37
has_counted = R38       // this instruction has stepped the recovery counter
code_page   = R39       // the space, page and privilege that were last translated
code_real   = R40       // that page's first word of mem
hosted      = R41       // 1 when hosted.uc stands in for an operating system
console     = R42       // the byte that DIAG passes
has_map     = R43       // 1 when PAGE_MAP says which pages a hosted program has
fixed_end   = R45       // its code below this never changes
FIXED_BITS  = 21        // so many instructions of it can be kept decoded,
FIXED_FORMS = 0x7E000000 >> 3   // in these words of mem, which the program doesn't have. Below 2 GiB, the host reaches them sooner
HOSTED_BITS   = 12        // of a hosted program's pages
HOSTED_PAGE = 1 << HOSTED_BITS
PAGE_MAP    = 0x7F000000 >> 3   // mem, likewise: for each page, whether it allows READS and WRITES
.define map_place(address) = address[31..HOSTED_BITS] + PAGE_MAP

DECODED  = 0x8000       // local: `decoded` for each of 16K instructions, by address; or 0
PAIRS    = 0x4000       // local: the words of mem from which those were made
CODE_TLB = 0xC000       // local
DATA_TLB = 0xC400
TRUTHS   = 0            // rom: for each arithmetic condition, the flags with which it holds
OPCODES  = 0            // entries: by major opcode, a routine that starts from `instruction`. Empty is illegal
SYSTEM_OPERATIONS = 0x100       // entries: the same for major opcode 0, by extension

* Interruptions.
HIGH_PRIORITY_CHECK  = 1
POWER_FAILURE        = 2
RECOVERY_COUNTER     = 3
EXTERNAL_INTERRUPT   = 4
LOW_PRIORITY_CHECK   = 5
CODE_TLB_MISS        = 6
CODE_PROTECTION      = 7
ILLEGAL_INSTRUCTION  = 8
BREAK_INSTRUCTION    = 9
PRIVILEGED_OPERATION = 10
PRIVILEGED_REGISTER  = 11
OVERFLOW_TRAP        = 12
CONDITIONAL_TRAP     = 13
ASSIST_EXCEPTION     = 14
DATA_TLB_MISS        = 15
NON_ACCESS_CODE_MISS = 16
NON_ACCESS_DATA_MISS = 17
DATA_PROTECTION      = 18
DATA_BREAK           = 19
DIRTY_BIT            = 20
PAGE_REFERENCE       = 21
ASSIST_EMULATION     = 22
HIGHER_PRIVILEGE     = 23
LOWER_PRIVILEGE      = 24
TAKEN_BRANCH         = 25

* `next` needs `is_watched` as fetch left it, or else on.
* An instruction changes nothing until it can no longer trap, and then ends with a goto to one of these:
*   next                  goes on
*   nullify_next          the same, and nullifies the following instruction
*   fetch                 when it has set the queues and `flow` itself
*   trap                  In: cause.  Also illegal_instruction, assist_exception and assist_emulation
*   trap_at_address       In: cause, space, ea
* It may call these, which keep t0-t7:
*   take_instruction      Out: instruction
*   form_address          In: instruction, in an indexed or short load's format; size.  Out: ea, updated
*   read                  In: instruction, ea, size (1, 2, 4 or 8).  Out: value.  May trap
*   write                 In: instruction, ea, size, value.  May trap
*   update_base           In: instruction, updated.  Changes the base register if the m bit is on
* A frequent instruction may have a form of its own: a line in `decoders` (decode.uc) and one in `forms` (forms.uc).
* While `hosted` is 1, control comes to hosted.uc at these, with the queues and psw as the instruction found them:
*   hosted_fetch          front is in page 0 or an absent one, which must hold only zeros
*   hosted_reference      In: real, size, access.  Returns if the program may make that reference
*   hosted_interruption   In: cause
