# An adding machine, on the digits and the keypad of MARS's Digital Lab Sim.
#
#     mips-sim programs/keypad.asm
#
# The keys 0 to 9 enter a number of two digits, a adds it to the total, c clears it, and f ends.

.eqv RIGHT_DIGIT, 0x10          # offsets from 0xffff0000
.eqv LEFT_DIGIT, 0x11
.eqv ROW, 0x12
.eqv KEY_CODE, 0x14

        .data
shapes: .byte   0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f
total:  .asciiz "Total: "

        .text
main:   lui     $s0, 0xffff
        li      $s2, 0          # the total
        li      $s4, -1         # the key that was last down
clear:  li      $s1, 0          # the number being entered
show:   li      $t0, 10
        div     $s1, $t0
        mflo    $t1
        lbu     $t1, shapes($t1)
        sb      $t1, LEFT_DIGIT($s0)
        mfhi    $s3             # its last digit
        lbu     $t1, shapes($s3)
        sb      $t1, RIGHT_DIGIT($s0)

next:   jal     scan
        beq     $v0, $s4, next  # a key counts once, however long it is held
        move    $s4, $v0
        bltz    $v0, next
        beq     $v0, 0xa, sum
        beq     $v0, 0xc, clear
        beq     $v0, 0xf, end
        bgt     $v0, 9, next
        mul     $s1, $s3, 10
        add     $s1, $s1, $v0
        j       show

sum:    add     $s2, $s2, $s1
        la      $a0, total
        li      $v0, 4
        syscall
        move    $a0, $s2
        li      $v0, 1
        syscall
        li      $a0, '\n'
        li      $v0, 11
        syscall
        j       clear

end:    li      $v0, 10
        syscall

# Gives in $v0 the key that is down, or -1.
scan:   li      $a0, 10         # milliseconds: no finger is faster
        li      $v0, 32
        syscall
        li      $v0, 0
        li      $t0, 1          # the row's bit
row:    sb      $t0, ROW($s0)
        lbu     $t1, KEY_CODE($s0)
        bnez    $t1, column
        addi    $v0, $v0, 4
        sll     $t0, $t0, 1
        ble     $t0, 8, row
        li      $v0, -1
        jr      $ra
column: clz     $t1, $t1        # 27 for the first column, 24 for the last
        sub     $v0, $v0, $t1
        addi    $v0, $v0, 27
        jr      $ra
