# HP Precision Architecture. docs/pa-risc.md describes it.
format: 1
name: pa-risc
about: HP PA-RISC
machine: host64
firmware: native.uc
table: instructions.yaml
memory: mem
addresses_per_word: 8
include: hosted.yaml
counter: IAOQ
counter_tag: 2          # the privilege
begins: [fetch, fetch_plainly, fetch_delayed, nullified]
decodes: {at: decode, on: ["R21[15..0]"], carries: [R21, R16, R17]}

# names.uc says why each lives where it does.
registers:
  IAOQ:       R16[31..0]
  IAOQ_BACK:  R17[31..0]
  IASQ:       R30[31..0]
  IASQ_BACK:  R31[31..0]
  PSW:        R18[31..0]
  PSW.T:      PSW[24]
  PSW.H:      PSW[23]
  PSW.L:      PSW[22]
  PSW.N:      PSW[21]
  PSW.X:      PSW[20]
  PSW.B:      PSW[19]
  PSW.C:      PSW[18]
  PSW.V:      PSW[17]
  PSW.M:      PSW[16]
  PSW.CB:     PSW[15..8]
  PSW.R:      PSW[4]
  PSW.Q:      PSW[3]
  PSW.P:      PSW[2]
  PSW.D:      PSW[1]
  PSW.I:      PSW[0]
  GR0:  pad[0][31..0]
  GR1:  pad[1][31..0]
  GR2:  pad[2][31..0]
  GR3:  pad[3][31..0]
  GR4:  pad[4][31..0]
  GR5:  pad[5][31..0]
  GR6:  pad[6][31..0]
  GR7:  pad[7][31..0]
  GR8:  pad[8][31..0]
  GR9:  pad[9][31..0]
  GR10: pad[10][31..0]
  GR11: pad[11][31..0]
  GR12: pad[12][31..0]
  GR13: pad[13][31..0]
  GR14: pad[14][31..0]
  GR15: pad[15][31..0]
  GR16: pad[16][31..0]
  GR17: pad[17][31..0]
  GR18: pad[18][31..0]
  GR19: pad[19][31..0]
  GR20: pad[20][31..0]
  GR21: pad[21][31..0]
  GR22: pad[22][31..0]
  GR23: pad[23][31..0]
  GR24: pad[24][31..0]
  GR25: pad[25][31..0]
  GR26: pad[26][31..0]
  GR27: pad[27][31..0]
  GR28: pad[28][31..0]
  GR29: pad[29][31..0]
  GR30: pad[30][31..0]
  GR31: pad[31][31..0]
  SR0:  pad[64][31..0]
  SR1:  pad[65][31..0]
  SR2:  pad[66][31..0]
  SR3:  pad[67][31..0]
  SR4:  pad[68][31..0]
  SR5:  pad[69][31..0]
  SR6:  pad[70][31..0]
  SR7:  pad[71][31..0]
  CR0:  pad[32][31..0]
  CR1:  pad[33][31..0]
  CR2:  pad[34][31..0]
  CR3:  pad[35][31..0]
  CR4:  pad[36][31..0]
  CR5:  pad[37][31..0]
  CR6:  pad[38][31..0]
  CR7:  pad[39][31..0]
  CR8:  pad[40][15..0]
  CR9:  pad[41][15..0]
  CR10: pad[42][7..0]
  CR11: pad[43][4..0]
  CR12: pad[44][15..0]
  CR13: pad[45][15..0]
  CR14: pad[46][31..0]
  CR15: pad[47][31..0]
  CR16: pad[48][31..0]
  CR17: pad[49][31..0]
  CR18: pad[50][31..0]
  CR19: pad[51][31..0]
  CR20: pad[52][31..0]
  CR21: pad[53][31..0]
  CR22: pad[54][31..0]
  CR23: pad[55][31..0]
  CR24: pad[56][31..0]
  CR25: pad[57][31..0]
  CR26: pad[58][31..0]
  CR27: pad[59][31..0]
  CR28: pad[60][31..0]
  CR29: pad[61][31..0]
  CR30: pad[62][31..0]
  CR31: pad[63][31..0]
  CR17_BACK: R19[31..0]
  CR18_BACK: R19[63..32]
  FR0:  pad[96]
  FR1:  pad[97]
  FR2:  pad[98]
  FR3:  pad[99]
  FR4:  pad[100]
  FR5:  pad[101]
  FR6:  pad[102]
  FR7:  pad[103]
  FR8:  pad[104]
  FR9:  pad[105]
  FR10: pad[106]
  FR11: pad[107]
  FR12: pad[108]
  FR13: pad[109]
  FR14: pad[110]
  FR15: pad[111]
  FR16: pad[112]
  FR17: pad[113]
  FR18: pad[114]
  FR19: pad[115]
  FR20: pad[116]
  FR21: pad[117]
  FR22: pad[118]
  FR23: pad[119]
  FR24: pad[120]
  FR25: pad[121]
  FR26: pad[122]
  FR27: pad[123]
  FR28: pad[124]
  FR29: pad[125]
  FR30: pad[126]
  FR31: pad[127]
  CAUSE:   R29[4..0]
  ALARM:   R32
  SIGNALS: R35[5..0]
  HOSTED:  R41[0]

devices:
  console:
    - {put: "R42[7..0]", when: upc == console_put}
    - {get: R42, when: upc == console_get}
    - {exit: "R42[7..0]", when: upc == console_exit}
    - {exit: 1, when: upc == unhandled && CAUSE == 1, message: a high-priority machine check has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 2, message: a power failure has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 3, message: a recovery counter trap has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 4, message: an external interrupt has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 5, message: a low-priority machine check has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 6, message: an instruction TLB miss has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 7, message: an instruction protection trap has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 8, message: an illegal instruction has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 9, message: a break instruction has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 10, message: a privileged operation has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 11, message: a privileged register trap has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 12, message: an overflow trap has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 13, message: a conditional trap has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 14, message: an assist exception has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 15, message: a data TLB miss has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 16, message: a non-access instruction TLB miss has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 17, message: a non-access data TLB miss has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 18, message: a data protection trap has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 19, message: a data memory break has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 20, message: a dirty bit trap has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 21, message: a page reference trap has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 22, message: an assist emulation trap has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 23, message: a higher-privilege transfer has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 24, message: a lower-privilege transfer has no handler}
    - {exit: 1, when: upc == unhandled && CAUSE == 25, message: a taken branch trap has no handler}
