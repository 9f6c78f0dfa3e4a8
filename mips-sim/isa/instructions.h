// The one table of real instructions. The assembler, the decoder, the disassembler and the manual
// all read it. A row is
//
//     X(ID, "name", encoding with every operand 0, cycles, operands in the order written...)
//
// and the operands are those of `ISA_OPERANDS` in isa.h.
#pragma once

// The six top bits of a word are its major opcode. A few of these stand for a whole family, whose
// members another field tells apart.
#define ISA_MAJOR(opcode) ((uint32_t)(opcode) << 26)
#define ISA_SPECIAL(function) (ISA_MAJOR(0x00) | (function))
#define ISA_REGIMM(rt) (ISA_MAJOR(0x01) | (rt) << 16)
#define ISA_COP0(rs) (ISA_MAJOR(0x10) | (rs) << 21)
#define ISA_COP1(rs) (ISA_MAJOR(0x11) | (rs) << 21)
#define ISA_SINGLE(function) (ISA_COP1(0x10) | (function))
#define ISA_DOUBLE(function) (ISA_COP1(0x11) | (function))
#define ISA_FIXED(function) (ISA_COP1(0x14) | (function))
#define ISA_COP1X(function) (ISA_MAJOR(0x13) | (function))
#define ISA_SPECIAL2(function) (ISA_MAJOR(0x1c) | (function))
#define ISA_SPECIAL3(function) (ISA_MAJOR(0x1f) | (function))

// `nop` is the word of `sll $0, $0, 0`, so it comes first: the decoder takes the first row that
// fits. The comparisons of each format are in the order of their condition, the word's four low
// bits. Code that asks for a family, such as the loads, takes a range of rows: keep each together.
// clang-format off
#define ISA_INSTRUCTIONS(X)                                                                        \
    X(NOP,       "nop",       ISA_SPECIAL(0x00),             0, NONE)                              \
    /* Arithmetic and logic */                                                                     \
    X(ADD,       "add",       ISA_SPECIAL(0x20),             1, RD, RS, RT)                        \
    X(ADDU,      "addu",      ISA_SPECIAL(0x21),             1, RD, RS, RT)                        \
    X(SUB,       "sub",       ISA_SPECIAL(0x22),             1, RD, RS, RT)                        \
    X(SUBU,      "subu",      ISA_SPECIAL(0x23),             1, RD, RS, RT)                        \
    X(AND,       "and",       ISA_SPECIAL(0x24),             1, RD, RS, RT)                        \
    X(OR,        "or",        ISA_SPECIAL(0x25),             1, RD, RS, RT)                        \
    X(XOR,       "xor",       ISA_SPECIAL(0x26),             1, RD, RS, RT)                        \
    X(NOR,       "nor",       ISA_SPECIAL(0x27),             1, RD, RS, RT)                        \
    X(SLT,       "slt",       ISA_SPECIAL(0x2a),             1, RD, RS, RT)                        \
    X(SLTU,      "sltu",      ISA_SPECIAL(0x2b),             1, RD, RS, RT)                        \
    X(ADDI,      "addi",      ISA_MAJOR(0x08),               1, RT, RS, SIGNED)                    \
    X(ADDIU,     "addiu",     ISA_MAJOR(0x09),               1, RT, RS, SIGNED)                    \
    X(SLTI,      "slti",      ISA_MAJOR(0x0a),               1, RT, RS, SIGNED)                    \
    X(SLTIU,     "sltiu",     ISA_MAJOR(0x0b),               1, RT, RS, SIGNED)                    \
    X(ANDI,      "andi",      ISA_MAJOR(0x0c),               1, RT, RS, UNSIGNED)                  \
    X(ORI,       "ori",       ISA_MAJOR(0x0d),               1, RT, RS, UNSIGNED)                  \
    X(XORI,      "xori",      ISA_MAJOR(0x0e),               1, RT, RS, UNSIGNED)                  \
    X(LUI,       "lui",       ISA_MAJOR(0x0f),               1, RT, UNSIGNED)                      \
    X(MOVZ,      "movz",      ISA_SPECIAL(0x0a),             1, RD, RS, RT)                        \
    X(MOVN,      "movn",      ISA_SPECIAL(0x0b),             1, RD, RS, RT)                        \
    /* Loads and stores */                                                                         \
    X(LB,        "lb",        ISA_MAJOR(0x20),               1, RT, ADDRESS)                       \
    X(LH,        "lh",        ISA_MAJOR(0x21),               1, RT, ADDRESS)                       \
    X(LWL,       "lwl",       ISA_MAJOR(0x22),               1, RT, ADDRESS)                       \
    X(LW,        "lw",        ISA_MAJOR(0x23),               1, RT, ADDRESS)                       \
    X(LBU,       "lbu",       ISA_MAJOR(0x24),               1, RT, ADDRESS)                       \
    X(LHU,       "lhu",       ISA_MAJOR(0x25),               1, RT, ADDRESS)                       \
    X(LWR,       "lwr",       ISA_MAJOR(0x26),               1, RT, ADDRESS)                       \
    X(SB,        "sb",        ISA_MAJOR(0x28),               1, RT, ADDRESS)                       \
    X(SH,        "sh",        ISA_MAJOR(0x29),               1, RT, ADDRESS)                       \
    X(SWL,       "swl",       ISA_MAJOR(0x2a),               1, RT, ADDRESS)                       \
    X(SW,        "sw",        ISA_MAJOR(0x2b),               1, RT, ADDRESS)                       \
    X(SWR,       "swr",       ISA_MAJOR(0x2e),               1, RT, ADDRESS)                       \
    X(LL,        "ll",        ISA_MAJOR(0x30),               1, RT, ADDRESS)                       \
    X(SC,        "sc",        ISA_MAJOR(0x38),               1, RT, ADDRESS)                       \
    /* Branches and jumps */                                                                       \
    X(BEQ,       "beq",       ISA_MAJOR(0x04),               1, RS, RT, BRANCH)                    \
    X(BNE,       "bne",       ISA_MAJOR(0x05),               1, RS, RT, BRANCH)                    \
    X(BLEZ,      "blez",      ISA_MAJOR(0x06),               1, RS, BRANCH)                        \
    X(BGTZ,      "bgtz",      ISA_MAJOR(0x07),               1, RS, BRANCH)                        \
    X(BLTZ,      "bltz",      ISA_REGIMM(0x00),              1, RS, BRANCH)                        \
    X(BGEZ,      "bgez",      ISA_REGIMM(0x01),              1, RS, BRANCH)                        \
    X(BLTZAL,    "bltzal",    ISA_REGIMM(0x10),              1, RS, BRANCH)                        \
    X(BGEZAL,    "bgezal",    ISA_REGIMM(0x11),              1, RS, BRANCH)                        \
    X(BEQL,      "beql",      ISA_MAJOR(0x14),               1, RS, RT, BRANCH)                    \
    X(BNEL,      "bnel",      ISA_MAJOR(0x15),               1, RS, RT, BRANCH)                    \
    X(BLEZL,     "blezl",     ISA_MAJOR(0x16),               1, RS, BRANCH)                        \
    X(BGTZL,     "bgtzl",     ISA_MAJOR(0x17),               1, RS, BRANCH)                        \
    X(BLTZL,     "bltzl",     ISA_REGIMM(0x02),              1, RS, BRANCH)                        \
    X(BGEZL,     "bgezl",     ISA_REGIMM(0x03),              1, RS, BRANCH)                        \
    X(BLTZALL,   "bltzall",   ISA_REGIMM(0x12),              1, RS, BRANCH)                        \
    X(BGEZALL,   "bgezall",   ISA_REGIMM(0x13),              1, RS, BRANCH)                        \
    X(J,         "j",         ISA_MAJOR(0x02),               1, JUMP)                              \
    X(JAL,       "jal",       ISA_MAJOR(0x03),               1, JUMP)                              \
    X(JR,        "jr",        ISA_SPECIAL(0x08),             1, RS)                                \
    X(JALR,      "jalr",      ISA_SPECIAL(0x09),             1, RD, RS)                            \
    /* Shifts and bits */                                                                          \
    X(SLL,       "sll",       ISA_SPECIAL(0x00),             1, RD, RT, SHIFT)                     \
    X(SRL,       "srl",       ISA_SPECIAL(0x02),             1, RD, RT, SHIFT)                     \
    X(SRA,       "sra",       ISA_SPECIAL(0x03),             1, RD, RT, SHIFT)                     \
    X(ROTR,      "rotr",      ISA_SPECIAL(0x02) | 1 << 21,   1, RD, RT, SHIFT)                     \
    X(SLLV,      "sllv",      ISA_SPECIAL(0x04),             1, RD, RT, RS)                        \
    X(SRLV,      "srlv",      ISA_SPECIAL(0x06),             1, RD, RT, RS)                        \
    X(SRAV,      "srav",      ISA_SPECIAL(0x07),             1, RD, RT, RS)                        \
    X(ROTRV,     "rotrv",     ISA_SPECIAL(0x06) | 1 << 6,    1, RD, RT, RS)                        \
    X(CLZ,       "clz",       ISA_SPECIAL2(0x20),            1, RD_TWICE, RS)                      \
    X(CLO,       "clo",       ISA_SPECIAL2(0x21),            1, RD_TWICE, RS)                      \
    X(EXT,       "ext",       ISA_SPECIAL3(0x00),            1, RT, RS, POSITION, EXT_SIZE)        \
    X(INS,       "ins",       ISA_SPECIAL3(0x04),            1, RT, RS, POSITION, INS_SIZE)        \
    X(WSBH,      "wsbh",      ISA_SPECIAL3(0x20) | 2 << 6,   1, RD, RT)                            \
    X(SEB,       "seb",       ISA_SPECIAL3(0x20) | 16 << 6,  1, RD, RT)                            \
    X(SEH,       "seh",       ISA_SPECIAL3(0x20) | 24 << 6,  1, RD, RT)                            \
    /* Multiplication and division */                                                              \
    X(MUL,       "mul",       ISA_SPECIAL2(0x02),            4, RD, RS, RT)                        \
    X(MULT,      "mult",      ISA_SPECIAL(0x18),             4, RS, RT)                            \
    X(MULTU,     "multu",     ISA_SPECIAL(0x19),             4, RS, RT)                            \
    X(MADD,      "madd",      ISA_SPECIAL2(0x00),            4, RS, RT)                            \
    X(MADDU,     "maddu",     ISA_SPECIAL2(0x01),            4, RS, RT)                            \
    X(MSUB,      "msub",      ISA_SPECIAL2(0x04),            4, RS, RT)                            \
    X(MSUBU,     "msubu",     ISA_SPECIAL2(0x05),            4, RS, RT)                            \
    X(DIV,       "div",       ISA_SPECIAL(0x1a),            35, RS, RT)                            \
    X(DIVU,      "divu",      ISA_SPECIAL(0x1b),            35, RS, RT)                            \
    X(MFHI,      "mfhi",      ISA_SPECIAL(0x10),             1, RD)                                \
    X(MTHI,      "mthi",      ISA_SPECIAL(0x11),             1, RS)                                \
    X(MFLO,      "mflo",      ISA_SPECIAL(0x12),             1, RD)                                \
    X(MTLO,      "mtlo",      ISA_SPECIAL(0x13),             1, RS)                                \
    /* The system, traps and coprocessor 0 */                                                      \
    X(SYSCALL,   "syscall",   ISA_SPECIAL(0x0c),             1, CALL_CODE)                         \
    X(BREAK,     "break",     ISA_SPECIAL(0x0d),             1, BREAK_CODE, TRAP_CODE)             \
    X(TGE,       "tge",       ISA_SPECIAL(0x30),             1, RS, RT, TRAP_CODE)                 \
    X(TGEU,      "tgeu",      ISA_SPECIAL(0x31),             1, RS, RT, TRAP_CODE)                 \
    X(TLT,       "tlt",       ISA_SPECIAL(0x32),             1, RS, RT, TRAP_CODE)                 \
    X(TLTU,      "tltu",      ISA_SPECIAL(0x33),             1, RS, RT, TRAP_CODE)                 \
    X(TEQ,       "teq",       ISA_SPECIAL(0x34),             1, RS, RT, TRAP_CODE)                 \
    X(TNE,       "tne",       ISA_SPECIAL(0x36),             1, RS, RT, TRAP_CODE)                 \
    X(TGEI,      "tgei",      ISA_REGIMM(0x08),              1, RS, SIGNED)                        \
    X(TGEIU,     "tgeiu",     ISA_REGIMM(0x09),              1, RS, SIGNED)                        \
    X(TLTI,      "tlti",      ISA_REGIMM(0x0a),              1, RS, SIGNED)                        \
    X(TLTIU,     "tltiu",     ISA_REGIMM(0x0b),              1, RS, SIGNED)                        \
    X(TEQI,      "teqi",      ISA_REGIMM(0x0c),              1, RS, SIGNED)                        \
    X(TNEI,      "tnei",      ISA_REGIMM(0x0e),              1, RS, SIGNED)                        \
    X(MFC0,      "mfc0",      ISA_COP0(0x00),                1, RT, CONTROL)                       \
    X(MTC0,      "mtc0",      ISA_COP0(0x04),                1, RT, CONTROL)                       \
    X(ERET,      "eret",      ISA_COP0(0x10) | 0x18,         1, NONE)                              \
    X(SYNC,      "sync",      ISA_SPECIAL(0x0f),             1, SYNC_CODE)                         \
    X(PREF,      "pref",      ISA_MAJOR(0x33),               1, HINT, ADDRESS)                     \
    X(CACHE,     "cache",     ISA_MAJOR(0x2f),               1, HINT, ADDRESS)                     \
    X(PREFX,     "prefx",     ISA_COP1X(0x0f),               1, INDEXED_HINT, INDEX, BASE)         \
    X(SYNCI,     "synci",     ISA_REGIMM(0x1f),              1, ADDRESS)                           \
    /* Floating point: moves and branches */                                                       \
    X(LWC1,      "lwc1",      ISA_MAJOR(0x31),               1, FT, ADDRESS)                       \
    X(LDC1,      "ldc1",      ISA_MAJOR(0x35),               1, DT, ADDRESS)                       \
    X(SWC1,      "swc1",      ISA_MAJOR(0x39),               1, FT, ADDRESS)                       \
    X(SDC1,      "sdc1",      ISA_MAJOR(0x3d),               1, DT, ADDRESS)                       \
    X(LWXC1,     "lwxc1",     ISA_COP1X(0x00),               1, FD, INDEX, BASE)                   \
    X(LDXC1,     "ldxc1",     ISA_COP1X(0x01),               1, DD, INDEX, BASE)                   \
    X(SWXC1,     "swxc1",     ISA_COP1X(0x08),               1, FS, INDEX, BASE)                   \
    X(SDXC1,     "sdxc1",     ISA_COP1X(0x09),               1, DS, INDEX, BASE)                   \
    X(MFC1,      "mfc1",      ISA_COP1(0x00),                1, RT, FS)                            \
    X(CFC1,      "cfc1",      ISA_COP1(0x02),                1, RT, CONTROL)                       \
    X(MFHC1,     "mfhc1",     ISA_COP1(0x03),                1, RT, DS)                            \
    X(MTC1,      "mtc1",      ISA_COP1(0x04),                1, RT, FS)                            \
    X(CTC1,      "ctc1",      ISA_COP1(0x06),                1, RT, CONTROL)                       \
    X(MTHC1,     "mthc1",     ISA_COP1(0x07),                1, RT, DS)                            \
    X(BC1F,      "bc1f",      ISA_COP1(0x08),                1, TESTED_FLAG, BRANCH)               \
    X(BC1T,      "bc1t",      ISA_COP1(0x08) | 1 << 16,      1, TESTED_FLAG, BRANCH)               \
    X(BC1FL,     "bc1fl",     ISA_COP1(0x08) | 2 << 16,      1, TESTED_FLAG, BRANCH)               \
    X(BC1TL,     "bc1tl",     ISA_COP1(0x08) | 3 << 16,      1, TESTED_FLAG, BRANCH)               \
    X(MOVF,      "movf",      ISA_SPECIAL(0x01),             1, RD, RS, TESTED_FLAG)               \
    X(MOVT,      "movt",      ISA_SPECIAL(0x01) | 1 << 16,   1, RD, RS, TESTED_FLAG)               \
    /* Floating point: single precision */                                                         \
    X(ADD_S,     "add.s",     ISA_SINGLE(0x00),              1, FD, FS, FT)                        \
    X(SUB_S,     "sub.s",     ISA_SINGLE(0x01),              1, FD, FS, FT)                        \
    X(MUL_S,     "mul.s",     ISA_SINGLE(0x02),              4, FD, FS, FT)                        \
    X(DIV_S,     "div.s",     ISA_SINGLE(0x03),             35, FD, FS, FT)                        \
    X(SQRT_S,    "sqrt.s",    ISA_SINGLE(0x04),              1, FD, FS)                            \
    X(ABS_S,     "abs.s",     ISA_SINGLE(0x05),              1, FD, FS)                            \
    X(MOV_S,     "mov.s",     ISA_SINGLE(0x06),              1, FD, FS)                            \
    X(NEG_S,     "neg.s",     ISA_SINGLE(0x07),              1, FD, FS)                            \
    X(ROUND_W_S, "round.w.s", ISA_SINGLE(0x0c),              1, FD, FS)                            \
    X(TRUNC_W_S, "trunc.w.s", ISA_SINGLE(0x0d),              1, FD, FS)                            \
    X(CEIL_W_S,  "ceil.w.s",  ISA_SINGLE(0x0e),              1, FD, FS)                            \
    X(FLOOR_W_S, "floor.w.s", ISA_SINGLE(0x0f),              1, FD, FS)                            \
    X(CVT_W_S,   "cvt.w.s",   ISA_SINGLE(0x24),              1, FD, FS)                            \
    X(CVT_D_S,   "cvt.d.s",   ISA_SINGLE(0x21),              1, DD, FS)                            \
    X(CVT_S_W,   "cvt.s.w",   ISA_FIXED(0x20),               1, FD, FS)                            \
    X(MOVF_S,    "movf.s",    ISA_SINGLE(0x11),              1, FD, FS, TESTED_FLAG)               \
    X(MOVT_S,    "movt.s",    ISA_SINGLE(0x11) | 1 << 16,    1, FD, FS, TESTED_FLAG)               \
    X(MOVZ_S,    "movz.s",    ISA_SINGLE(0x12),              1, FD, FS, RT)                        \
    X(MOVN_S,    "movn.s",    ISA_SINGLE(0x13),              1, FD, FS, RT)                        \
    X(C_F_S,     "c.f.s",     ISA_SINGLE(0x30),              1, SET_FLAG, FS, FT)                  \
    X(C_UN_S,    "c.un.s",    ISA_SINGLE(0x31),              1, SET_FLAG, FS, FT)                  \
    X(C_EQ_S,    "c.eq.s",    ISA_SINGLE(0x32),              1, SET_FLAG, FS, FT)                  \
    X(C_UEQ_S,   "c.ueq.s",   ISA_SINGLE(0x33),              1, SET_FLAG, FS, FT)                  \
    X(C_OLT_S,   "c.olt.s",   ISA_SINGLE(0x34),              1, SET_FLAG, FS, FT)                  \
    X(C_ULT_S,   "c.ult.s",   ISA_SINGLE(0x35),              1, SET_FLAG, FS, FT)                  \
    X(C_OLE_S,   "c.ole.s",   ISA_SINGLE(0x36),              1, SET_FLAG, FS, FT)                  \
    X(C_ULE_S,   "c.ule.s",   ISA_SINGLE(0x37),              1, SET_FLAG, FS, FT)                  \
    X(C_SF_S,    "c.sf.s",    ISA_SINGLE(0x38),              1, SET_FLAG, FS, FT)                  \
    X(C_NGLE_S,  "c.ngle.s",  ISA_SINGLE(0x39),              1, SET_FLAG, FS, FT)                  \
    X(C_SEQ_S,   "c.seq.s",   ISA_SINGLE(0x3a),              1, SET_FLAG, FS, FT)                  \
    X(C_NGL_S,   "c.ngl.s",   ISA_SINGLE(0x3b),              1, SET_FLAG, FS, FT)                  \
    X(C_LT_S,    "c.lt.s",    ISA_SINGLE(0x3c),              1, SET_FLAG, FS, FT)                  \
    X(C_NGE_S,   "c.nge.s",   ISA_SINGLE(0x3d),              1, SET_FLAG, FS, FT)                  \
    X(C_LE_S,    "c.le.s",    ISA_SINGLE(0x3e),              1, SET_FLAG, FS, FT)                  \
    X(C_NGT_S,   "c.ngt.s",   ISA_SINGLE(0x3f),              1, SET_FLAG, FS, FT)                  \
    /* Floating point: double precision */                                                         \
    X(ADD_D,     "add.d",     ISA_DOUBLE(0x00),              1, DD, DS, DT)                        \
    X(SUB_D,     "sub.d",     ISA_DOUBLE(0x01),              1, DD, DS, DT)                        \
    X(MUL_D,     "mul.d",     ISA_DOUBLE(0x02),              4, DD, DS, DT)                        \
    X(DIV_D,     "div.d",     ISA_DOUBLE(0x03),             35, DD, DS, DT)                        \
    X(SQRT_D,    "sqrt.d",    ISA_DOUBLE(0x04),              1, DD, DS)                            \
    X(ABS_D,     "abs.d",     ISA_DOUBLE(0x05),              1, DD, DS)                            \
    X(MOV_D,     "mov.d",     ISA_DOUBLE(0x06),              1, DD, DS)                            \
    X(NEG_D,     "neg.d",     ISA_DOUBLE(0x07),              1, DD, DS)                            \
    X(ROUND_W_D, "round.w.d", ISA_DOUBLE(0x0c),              1, FD, DS)                            \
    X(TRUNC_W_D, "trunc.w.d", ISA_DOUBLE(0x0d),              1, FD, DS)                            \
    X(CEIL_W_D,  "ceil.w.d",  ISA_DOUBLE(0x0e),              1, FD, DS)                            \
    X(FLOOR_W_D, "floor.w.d", ISA_DOUBLE(0x0f),              1, FD, DS)                            \
    X(CVT_W_D,   "cvt.w.d",   ISA_DOUBLE(0x24),              1, FD, DS)                            \
    X(CVT_S_D,   "cvt.s.d",   ISA_DOUBLE(0x20),              1, FD, DS)                            \
    X(CVT_D_W,   "cvt.d.w",   ISA_FIXED(0x21),               1, DD, FS)                            \
    X(MOVF_D,    "movf.d",    ISA_DOUBLE(0x11),              1, DD, DS, TESTED_FLAG)               \
    X(MOVT_D,    "movt.d",    ISA_DOUBLE(0x11) | 1 << 16,    1, DD, DS, TESTED_FLAG)               \
    X(MOVZ_D,    "movz.d",    ISA_DOUBLE(0x12),              1, DD, DS, RT)                        \
    X(MOVN_D,    "movn.d",    ISA_DOUBLE(0x13),              1, DD, DS, RT)                        \
    X(C_F_D,     "c.f.d",     ISA_DOUBLE(0x30),              1, SET_FLAG, DS, DT)                  \
    X(C_UN_D,    "c.un.d",    ISA_DOUBLE(0x31),              1, SET_FLAG, DS, DT)                  \
    X(C_EQ_D,    "c.eq.d",    ISA_DOUBLE(0x32),              1, SET_FLAG, DS, DT)                  \
    X(C_UEQ_D,   "c.ueq.d",   ISA_DOUBLE(0x33),              1, SET_FLAG, DS, DT)                  \
    X(C_OLT_D,   "c.olt.d",   ISA_DOUBLE(0x34),              1, SET_FLAG, DS, DT)                  \
    X(C_ULT_D,   "c.ult.d",   ISA_DOUBLE(0x35),              1, SET_FLAG, DS, DT)                  \
    X(C_OLE_D,   "c.ole.d",   ISA_DOUBLE(0x36),              1, SET_FLAG, DS, DT)                  \
    X(C_ULE_D,   "c.ule.d",   ISA_DOUBLE(0x37),              1, SET_FLAG, DS, DT)                  \
    X(C_SF_D,    "c.sf.d",    ISA_DOUBLE(0x38),              1, SET_FLAG, DS, DT)                  \
    X(C_NGLE_D,  "c.ngle.d",  ISA_DOUBLE(0x39),              1, SET_FLAG, DS, DT)                  \
    X(C_SEQ_D,   "c.seq.d",   ISA_DOUBLE(0x3a),              1, SET_FLAG, DS, DT)                  \
    X(C_NGL_D,   "c.ngl.d",   ISA_DOUBLE(0x3b),              1, SET_FLAG, DS, DT)                  \
    X(C_LT_D,    "c.lt.d",    ISA_DOUBLE(0x3c),              1, SET_FLAG, DS, DT)                  \
    X(C_NGE_D,   "c.nge.d",   ISA_DOUBLE(0x3d),              1, SET_FLAG, DS, DT)                  \
    X(C_LE_D,    "c.le.d",    ISA_DOUBLE(0x3e),              1, SET_FLAG, DS, DT)                  \
    X(C_NGT_D,   "c.ngt.d",   ISA_DOUBLE(0x3f),              1, SET_FLAG, DS, DT)                  \
    /* Floating point: what release 2 adds */                                                      \
    X(RECIP_S,   "recip.s",   ISA_SINGLE(0x15),             35, FD, FS)                            \
    X(RSQRT_S,   "rsqrt.s",   ISA_SINGLE(0x16),             35, FD, FS)                            \
    X(MADD_S,    "madd.s",    ISA_COP1X(0x20),               4, FD, FR, FS, FT)                    \
    X(MSUB_S,    "msub.s",    ISA_COP1X(0x28),               4, FD, FR, FS, FT)                    \
    X(NMADD_S,   "nmadd.s",   ISA_COP1X(0x30),               4, FD, FR, FS, FT)                    \
    X(NMSUB_S,   "nmsub.s",   ISA_COP1X(0x38),               4, FD, FR, FS, FT)                    \
    X(RECIP_D,   "recip.d",   ISA_DOUBLE(0x15),             35, DD, DS)                            \
    X(RSQRT_D,   "rsqrt.d",   ISA_DOUBLE(0x16),             35, DD, DS)                            \
    X(MADD_D,    "madd.d",    ISA_COP1X(0x21),               4, DD, DR, DS, DT)                    \
    X(MSUB_D,    "msub.d",    ISA_COP1X(0x29),               4, DD, DR, DS, DT)                    \
    X(NMADD_D,   "nmadd.d",   ISA_COP1X(0x31),               4, DD, DR, DS, DT)                    \
    X(NMSUB_D,   "nmsub.d",   ISA_COP1X(0x39),               4, DD, DR, DS, DT)
// clang-format on
