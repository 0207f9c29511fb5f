# A machine whose words reach parts of memory in the ways that compiled code does in one instruction, and in some
# that only look like those.
format: 1
name: parts
word:
  width: 22
  fields:
    op:     {bits: 0-2, values: {step: 0, fetch: 1, fetch_part: 2, load: 3, store: 4, jump: 5, copy: 6, fetch_next: 7}}
    size:   {bits: 3-4}
    flip:   {bits: 5-7}
    amount: {bits: 8-10}
    align:  {bits: 11-12}
    tests:  {bits: 13-14}
    ragged: {bits: 15}
    next:   {bits: 16-21}
store: {size: 64}
state:
  P: {width: 32}
  V: {width: 64}
memories:
  mem: {width: 64, size: 0x10000}
datapath: |
  wire ones:64 = match size { 0: 0xFF, 1: 0xFFFF, 2: 0xFFFFFFFF, 3: 0xFFF }
  wire byte = (P ^ zext(flip, 32)) >> align << align
  wire low = cat(byte[2..0], 3'0)
  wire field = ones << low
  wire stepped = P + (ragged ? zext(amount, 32) : zext(amount, 32) << 2)
  match op {
      step: P <- stepped
      fetch: V <- V + mem[P[17..2]]
      fetch_part: V <- V + (mem[P[16..1]] >> cat(flip, 3'0) & ones)
      fetch_next: { V <- V + mem[stepped[17..2]]; P <- stepped }
      load: V <- V + (mem[byte[18..3]] >> low & ones)
      store: mem[byte[18..3]] <- mem[byte[18..3]] & ~field | V << low & field
      copy: mem[byte[18..3]] <- ragged ? V << low & field | ~field & mem[byte[18..3]] : mem[P[15..0]] & ~field | V << low & field
      jump: P <- V[31..0]
  }
  upc <- next when match tests { 0: P[1..0] == 0, 1: P[0] == 0, _: 1'1 }
