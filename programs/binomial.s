# Recursion and the calling convention: reads n, and prints row n of Pascal's triangle.
#
# A routine may destroy $a0-$a3, $v0, $v1 and $t0-$t9. It gives back $s0-$s7 and $sp as it found
# them, and one that calls another must keep $ra, which `jal` overwrites.

        .text
        .globl  main
main:   li      $v0, 5          # read an integer
        syscall
        move    $s0, $v0        # n
        li      $s1, 0          # k

next:   move    $a0, $s0
        move    $a1, $s1
        jal     binomial
        move    $a0, $v0
        li      $v0, 1          # print an integer
        syscall

        li      $a0, 32         # a blank, or a newline after the last
        blt     $s1, $s0, separate
        li      $a0, 10
separate:
        li      $v0, 11         # print a character
        syscall
        addi    $s1, $s1, 1
        ble     $s1, $s0, next

        li      $v0, 10
        syscall

# $v0 = the number of ways to choose $a1 things among $a0.
#
# The frame:  12($sp)  $ra
#              8($sp)  n
#              4($sp)  k
#              0($sp)  the result of the first call
binomial:
        beqz    $a1, one_way
        bge     $a1, $a0, one_way

        addiu   $sp, $sp, -16
        sw      $ra, 12($sp)
        sw      $a0, 8($sp)
        sw      $a1, 4($sp)

        addi    $a0, $a0, -1    # leave the last thing out
        jal     binomial
        sw      $v0, 0($sp)

        lw      $a0, 8($sp)     # or take it
        lw      $a1, 4($sp)
        addi    $a0, $a0, -1
        addi    $a1, $a1, -1
        jal     binomial
        lw      $t0, 0($sp)
        add     $v0, $v0, $t0

        lw      $ra, 12($sp)
        addiu   $sp, $sp, 16
        jr      $ra

one_way:
        li      $v0, 1
        jr      $ra
