# Fills a matrix of 32 x 32 words by rows, then adds it up by columns.
        .data
matrix: .space  4096
        .text
main:   la      $s0, matrix
        addiu   $s1, $s0, 4096
        move    $t0, $s0
        li      $t1, 1
fill:   sw      $t1, 0($t0)
        addiu   $t0, $t0, 4
        bne     $t0, $s1, fill

        li      $a0, 0
        li      $t2, 0
column: addu    $t0, $s0, $t2
down:   lw      $t1, 0($t0)
        addiu   $t0, $t0, 128
        addu    $a0, $a0, $t1
        bltu    $t0, $s1, down
        addiu   $t2, $t2, 4
        bne     $t2, 128, column

        li      $v0, 1
        syscall
        li      $v0, 10
        syscall
