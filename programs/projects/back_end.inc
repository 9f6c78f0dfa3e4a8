# The runtime of back_end.py. A builtin takes its last operand in $t0 and the one before it in $t1,
# and leaves its result in $t0.
        .data
        .align  2
peeked: .word   -2                      # a byte of input that was seen and not taken, or -2
        .text

allocate:                               # $a0 bytes, at $v0
        addiu   $a0, $a0, 3
        srl     $a0, $a0, 2
        sll     $a0, $a0, 2
        li      $v0, 9
        syscall
        jr      $ra

copy:   beqz    $t2, done               # $t2 bytes from $t0 to $t1, which moves past them
        lbu     $t3, 0($t0)
        sb      $t3, 0($t1)
        addiu   $t0, $t0, 1
        addiu   $t1, $t1, 1
        addiu   $t2, $t2, -1
        j       copy

clear:  beqz    $t2, done               # $t2 bytes at $t0
        addiu   $t2, $t2, -4
        addu    $t3, $t0, $t2
        sw      $zero, 0($t3)
        j       clear

print_integer:
        li      $v0, 1
        j       system
print_byte:
        li      $v0, 11
        j       system
exit:   li      $v0, 17
system: move    $a0, $t0
        syscall
zero:   li      $t0, 0
done:   jr      $ra

print_string:
        lw      $t2, -4($t0)
        addu    $t2, $t0, $t2
print_next:
        beq     $t0, $t2, zero
        lbu     $a0, 0($t0)
        li      $v0, 11
        syscall
        addiu   $t0, $t0, 1
        j       print_next

to_character:
        tgeiu   $t0, 256
        jr      $ra

string_size:
        lw      $t0, -4($t0)
        jr      $ra

new_string:                             # of $t2 bytes, at $t1 and $t5; it returns through $t8
        addiu   $a0, $t2, 4
        jal     allocate
        sw      $t2, 0($v0)
        addiu   $t1, $v0, 4
        move    $t5, $t1
        jr      $t8

character_string:
        move    $t9, $ra
        li      $t2, 1
        la      $t8, character_made
        j       new_string
character_made:
        sb      $t0, 0($t1)
string_made:
        move    $t0, $t5
        jr      $t9

concatenate:
        move    $t9, $ra
        move    $t6, $t0
        move    $t0, $t1
        lw      $t2, -4($t0)
        lw      $t3, -4($t6)
        addu    $t2, $t2, $t3
        la      $t8, concatenate_made
        j       new_string
concatenate_made:
        lw      $t2, -4($t0)
        jal     copy
        move    $t0, $t6
        lw      $t2, -4($t0)
        jal     copy
        j       string_made

first_byte:
        lw      $t2, -4($t0)
        lbu     $t0, 0($t0)
        bnez    $t2, done
        li      $t0, -1
        jr      $ra

substring:                              # $t0 bytes of $t7, from $t1 on
        lw      $t2, -4($t7)
        tltu    $t2, $t1
        subu    $t2, $t2, $t1
        tltu    $t2, $t0
        move    $t9, $ra
        move    $t2, $t0
        addu    $t0, $t7, $t1
        la      $t8, substring_made
        j       new_string
substring_made:
        jal     copy
        j       string_made

to_size:
        tlti    $t0, 0
        jr      $ra

compare_strings:
        move    $t4, $t0
        lw      $t2, -4($t1)
        lw      $t3, -4($t4)
compare_next:
        subu    $t0, $t2, $t3
        beqz    $t2, done
        beqz    $t3, done
        lbu     $t0, 0($t1)
        lbu     $t5, 0($t4)
        subu    $t0, $t0, $t5
        bnez    $t0, done
        addiu   $t1, $t1, 1
        addiu   $t4, $t4, 1
        addiu   $t2, $t2, -1
        addiu   $t3, $t3, -1
        j       compare_next

read_byte:
        lw      $t0, peeked
        bne     $t0, -2, read_taken
        li      $a0, 0
        la      $a1, peeked
        li      $a2, 1
        li      $v0, 14
        syscall
        lbu     $t0, peeked
        bgtz    $v0, read_taken
        li      $t0, -1
read_taken:
        li      $a0, -2
        sw      $a0, peeked
        jr      $ra

read_character:
        move    $t9, $ra
        jal     read_byte
        move    $ra, $t9
        bltz    $t0, zero
        jr      $ra

read_line:
        move    $t9, $ra
        slt     $t2, $zero, $t0
        mul     $t2, $t2, $t0
        la      $t8, line_next
        j       new_string
line_next:
        subu    $t3, $t1, $t5
        sw      $t3, -4($t5)
        beq     $t3, $t2, string_made
        jal     read_byte
        bltz    $t0, string_made
        sb      $t0, 0($t1)
        addiu   $t1, $t1, 1
        bne     $t0, '\n', line_next
        subu    $t2, $t1, $t5
        j       line_next

read_integer:                           # $t4 is the sign, and $t5 the number so far
        move    $t9, $ra
integer_blank:
        jal     read_byte
        tlti    $t0, 0
        ble     $t0, ' ', integer_blank
        li      $t4, 1
        li      $t5, 0
        bne     $t0, '-', integer_first
        li      $t4, -1
        jal     read_byte
integer_first:
        addiu   $t3, $t0, -48
        tgeiu   $t3, 10
integer_next:
        mul     $t5, $t5, 10
        addu    $t5, $t5, $t3
        jal     read_byte
        addiu   $t3, $t0, -48
        bltu    $t3, 10, integer_next
        sw      $t0, peeked
        mul     $t0, $t5, $t4
        jr      $t9
