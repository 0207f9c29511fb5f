# The stored sample of format 1.
format: 1
name: own
machine: ../../../examples/tiny
firmware: words.uc
memory: mem
registers:
  A: acc
  A.SIGN: A[35]
  PC: R7[11..0]
counter: PC
begins: fetch
decodes: {at: fetch, on: "R7[3..0]", carries: R7}
reset: {PC: 0}
devices:
  console:
    - {put: "A[7..0]", when: upc == print}
    - {get: A, when: upc == read}
    - {exit: "A[7..0]", when: upc == end, message: it has ended}
