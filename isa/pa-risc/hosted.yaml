# Where a Linux program's calls go to the host, and where its faults end the run. docs/pa-risc-linux.md has more.
registers:
  SIGNAL:  R130[6..0]
  CULPRIT: R131[31..0]
  READ_ONLY: R134[0]
  HAS_MAP: R43[0]
  FIXED_END: R45[31..0]

devices:
  host: {when: upc == host_call, number: GR20, result: GR28, abi: linux.yaml}
  console:
    - {exit: 128 + SIGNAL, when: upc == hosted_fault && CAUSE == 7, message: "segmentation fault: there is no code at", shows: CULPRIT}
    - {exit: 128 + SIGNAL, when: upc == hosted_fault && CAUSE == 8, message: illegal instruction}
    - {exit: 128 + SIGNAL, when: upc == hosted_fault && CAUSE == 9, message: break instruction trap}
    - {exit: 128 + SIGNAL, when: upc == hosted_fault && CAUSE == 10, message: privileged operation trap}
    - {exit: 128 + SIGNAL, when: upc == hosted_fault && CAUSE == 11, message: privileged register trap}
    - {exit: 128 + SIGNAL, when: upc == hosted_fault && CAUSE == 12, message: overflow trap}
    - {exit: 128 + SIGNAL, when: upc == hosted_fault && CAUSE == 13, message: "conditional trap, as on a division by zero"}
    - {exit: 128 + SIGNAL, when: upc == hosted_fault && CAUSE == 14, message: floating-point assist exception trap}
    - {exit: 128 + SIGNAL, when: upc == hosted_fault && CAUSE == 18 && !READ_ONLY, message: "segmentation fault: there is no memory at", shows: CULPRIT}
    - {exit: 128 + SIGNAL, when: upc == hosted_fault && CAUSE == 18 && READ_ONLY, message: "segmentation fault: the memory is read-only at", shows: CULPRIT}
    - {exit: 128 + SIGNAL, when: upc == hosted_fault && CAUSE == 22, message: assist emulation trap}
    - {exit: 128 + SIGNAL, when: "upc == hosted_fault && !(CAUSE in {7..14, 18, 22})", message: interruption, shows: CAUSE}
    - {exit: 128 + SIGNAL, when: upc == hosted_killed && SIGNAL == 6, message: aborted}
    - {exit: 128 + SIGNAL, when: upc == hosted_killed && SIGNAL != 6, message: killed by signal, shows: SIGNAL}
