# An exception handler: a number is doubled until `add` overflows, and the program goes on.
#
# On a fault the processor notes its cause in register 13 of coprocessor 0 and its address in
# register 14, then jumps to 0x80000180. Only $k0 and $k1 are free there.

        .data
count:  .asciiz " doublings fit\n"
overflows:
        .word   0

        .text
        .globl  main
main:   li      $s0, 1
        li      $s1, -1
double: addi    $s1, $s1, 1
        add     $s0, $s0, $s0
        lw      $t0, overflows
        beqz    $t0, double

        move    $a0, $s1
        li      $v0, 1
        syscall
        la      $a0, count
        li      $v0, 4
        syscall
        li      $v0, 10
        syscall

        .ktext  0x80000180
        mfc0    $k0, $13        # bits 2 to 6 hold the cause, which is 12 for an overflow
        andi    $k0, $k0, 0x7c
        xori    $k0, $k0, 48
        bnez    $k0, give_up

        .set    noat
        move    $k1, $at        # `sw` to a label needs $at, which the program may be using
        .set    at
        li      $k0, 1
        sw      $k0, overflows
        .set    noat
        move    $at, $k1
        .set    at

        mfc0    $k0, $14        # go on after the instruction, or it would fault again
        addiu   $k0, $k0, 4
        mtc0    $k0, $14
        eret

give_up:
        li      $a0, 1
        li      $v0, 17         # exit with the status in $a0
        syscall
