# hazards.s with one instruction moved, which fills both of its stalls.
        .data
first:  .word   1, 2, 3, 4, 5, 6, 7, 8
second: .word   10, 20, 30, 40, 50, 60, 70, 80
sums:   .space  32
        .text
main:   la      $s0, first
        addiu   $s1, $s0, 32
loop:   lw      $t0, 0($s0)
        lw      $t1, 32($s0)
        addiu   $s0, $s0, 4
        addu    $t2, $t0, $t1
        sw      $t2, 60($s0)
        bne     $s0, $s1, loop
        move    $a0, $t2
        li      $v0, 1
        syscall
        li      $v0, 10
        syscall
