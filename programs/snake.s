# Snake, on the bitmap display and the memory-mapped keyboard.
#
#     mips-sim --bitmap 32x32 programs/snake.s
#
# The arrows, w a s d or z q s d steer; x gives up. In MARS, connect the keyboard and a display of
# 256 by 256 in units of 8.
#
# The picture is also the game's map: the colour of the pixel ahead says what the snake meets.

.eqv SIDE, 32
.eqv ROW, 128                   # bytes from a pixel to the one below it
.eqv BYTES, 4096                # of the whole picture, and of the ring
.eqv GROUND, 0x000000
.eqv WALL, 0x5f5f87
.eqv SNAKE, 0x00d75f
.eqv APPLE, 0xff0000
.eqv CRASH, 0xffff00
.eqv KEYBOARD, 0xffff0000       # its control word; the key is in the next

        .data
screen: .space  BYTES           # first, so that it is at 0x10010000
ring:   .space  BYTES           # where each part of the snake is, as offsets in the screen
# A key, then the way that it leads. An arrow sends three bytes, of which the last is A, B, C or D.
keys:   .word   'w', -128, 'z', -128, 'A', -128, 's', 128, 'B', 128
        .word   'a', -4, 'q', -4, 'D', -4, 'd', 4, 'C', 4, 0
score:  .asciiz "Score: "

        .text
        .globl  main
# $s0: the head's place in the ring   $s1: the tail's   $s2: the way ahead   $s3: the apples eaten
main:   jal     draw_walls
        li      $s0, 0
        li      $s1, 0
        li      $s2, 4
        li      $s3, 0
        li      $t0, 2080       # row 16, column 8
        sw      $t0, ring
        li      $t1, SNAKE
        sw      $t1, screen($t0)
        jal     drop_apple

turn:   li      $a0, 150        # each apple takes 4 ms off the wait, down to 50
        mul     $t0, $s3, 4
        sub     $a0, $a0, $t0
        bge     $a0, 50, wait
        li      $a0, 50
wait:   li      $v0, 32
        syscall
        move    $a0, $s2
        jal     steer
        move    $s2, $v0
        beqz    $s2, game_over

        lw      $t0, ring($s0)  # the head moves on
        add     $t0, $t0, $s2
        addi    $s0, $s0, 4
        rem     $s0, $s0, BYTES
        sw      $t0, ring($s0)
        lw      $t1, screen($t0)
        li      $t2, SNAKE
        sw      $t2, screen($t0)
        beq     $t1, APPLE, eat
        bne     $t1, GROUND, crash

        lw      $t0, ring($s1)  # and so does the tail, unless the snake has eaten
        li      $t1, GROUND
        sw      $t1, screen($t0)
        addi    $s1, $s1, 4
        rem     $s1, $s1, BYTES
        j       turn

eat:    addi    $s3, $s3, 1
        beq     $s3, 899, game_over  # it fills the field
        jal     drop_apple
        j       turn

crash:  li      $t1, CRASH
        sw      $t1, screen($t0)
game_over:
        la      $a0, score
        li      $v0, 4
        syscall
        move    $a0, $s3
        li      $v0, 1
        syscall
        li      $a0, '\n'
        li      $v0, 11
        syscall
        li      $v0, 10
        syscall

draw_walls:
        li      $t0, 0                 # counts along a side
        li      $t1, WALL
side:   mul     $t2, $t0, 4
        sw      $t1, screen($t2)       # the top row
        sw      $t1, screen+3968($t2)  # the bottom row
        mul     $t2, $t0, ROW
        sw      $t1, screen($t2)       # the left column
        sw      $t1, screen+124($t2)   # the right column
        addi    $t0, $t0, 1
        blt     $t0, SIDE, side
        jr      $ra

# Tries pixels at random until one is free.
drop_apple:
        li      $a0, 0
        li      $a1, 1024
        li      $v0, 42
        syscall
        mul     $t0, $a0, 4
        lw      $t1, screen($t0)
        bne     $t1, GROUND, drop_apple
        li      $t1, APPLE
        sw      $t1, screen($t0)
        jr      $ra

# Given the way ahead in $a0, gives in $v0 the way that the player asks for, or 0 to give up.
steer:  move    $v0, $a0
        li      $t0, KEYBOARD
next_key:
        lw      $t1, 0($t0)
        andi    $t1, $t1, 1
        beqz    $t1, steered    # no key is waiting
        lw      $t1, 4($t0)
        beq     $t1, 'x', give_up
        la      $t2, keys
find:   lw      $t3, 0($t2)
        beqz    $t3, next_key   # it means nothing to us
        addi    $t2, $t2, 8
        bne     $t3, $t1, find
        lw      $t3, -4($t2)
        add     $t4, $t3, $a0
        beqz    $t4, next_key   # a snake cannot turn back
        move    $v0, $t3
steered:
        jr      $ra
give_up:
        li      $v0, 0
        jr      $ra
