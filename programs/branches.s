# Three branches: one that alternates, a short loop's, and a long loop's.
        .text
main:   li      $s0, 100
        li      $a0, 0
outer:  andi    $t0, $s0, 1
        beqz    $t0, even
        addiu   $a0, $a0, 1
even:   li      $t1, 4
inner:  addiu   $t1, $t1, -1
        addiu   $a0, $a0, 1
        bnez    $t1, inner
        addiu   $s0, $s0, -1
        bnez    $s0, outer

        li      $v0, 1
        syscall
        li      $v0, 10
        syscall
