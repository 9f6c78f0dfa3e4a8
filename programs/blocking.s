# Transposes a matrix of 32 x 32 words, a square tile at a time.
# It reads the side of a tile: 1, 2, 4, 8, 16 or 32.
        .data
source: .space  4096
target: .space  4096
        .text
main:   li      $v0, 5
        syscall
        move    $s0, $v0
        la      $s1, source
        la      $s2, target
        li      $a0, 0          # the words copied
        li      $s3, 0          # the tile's first row
band:   li      $s4, 0          # and its first column
        addu    $s5, $s3, $s0
tile:   addu    $s6, $s4, $s0
        move    $t0, $s3
row:    move    $t1, $s4
word:   sll     $t2, $t0, 5
        addu    $t2, $t2, $t1
        sll     $t2, $t2, 2
        addu    $t2, $t2, $s1
        lw      $t4, 0($t2)     # source[row][column]
        sll     $t3, $t1, 5
        addu    $t3, $t3, $t0
        sll     $t3, $t3, 2
        addu    $t3, $t3, $s2
        sw      $t4, 0($t3)     # target[column][row]
        addiu   $t1, $t1, 1
        addiu   $a0, $a0, 1
        blt     $t1, $s6, word
        addiu   $t0, $t0, 1
        blt     $t0, $s5, row
        move    $s4, $s6
        blt     $s4, 32, tile
        move    $s3, $s5
        blt     $s3, 32, band

        li      $v0, 1
        syscall
        li      $v0, 10
        syscall
