# io.h for the simulator, and the three functions that gcc calls on its own.

        .data
heap:   .word   0, 0            # the next free byte, and the end of the current piece

        .text
        .globl  main, read_int, print_int, print_string, print_character, allocate
        .globl  memset, memcpy, memmove

main:   addiu   $sp, $sp, -16   # C expects room for four arguments, and 8-byte alignment
        ins     $sp, $zero, 0, 3
        jal     program
        li      $v0, 10
        syscall

read_int:
        li      $v0, 5
        syscall
        jr      $ra

print_int:
        li      $v0, 1
        syscall
        jr      $ra

print_string:
        li      $v0, 4
        syscall
        jr      $ra

print_character:
        li      $v0, 11
        syscall
        jr      $ra

allocate:
        la      $t0, heap
        lw      $v0, 0($t0)
        lw      $t1, 4($t0)
        addiu   $t2, $a0, 3
        ins     $t2, $zero, 0, 2
        addu    $t3, $v0, $t2
        sltu    $t1, $t3, $t1
        beqz    $t1, new_piece
        sw      $t3, 0($t0)
        jr      $ra
new_piece:
        addu    $a0, $t2, 0x100000
        li      $v0, 9
        syscall
        addu    $t1, $v0, $a0
        addu    $t3, $v0, $t2
        sw      $t3, 0($t0)
        sw      $t1, 4($t0)
        jr      $ra

# By words if the address and the size allow it, otherwise by bytes.
memset: move    $v0, $a0
        beqz    $a2, done
        or      $t0, $a0, $a2
        andi    $t0, $t0, 3
        addu    $a2, $a2, $a0
        bnez    $t0, set_byte
        ins     $a1, $a1, 8, 8
        ins     $a1, $a1, 16, 16
set_word:
        sw      $a1, 0($a0)
        addiu   $a0, $a0, 4
        bne     $a0, $a2, set_word
done:   jr      $ra
set_byte:
        sb      $a1, 0($a0)
        addiu   $a0, $a0, 1
        bne     $a0, $a2, set_byte
        jr      $ra

memmove:
        subu    $t0, $a0, $a1
        bgeu    $t0, $a2, memcpy  # unless the target starts inside the source
        move    $v0, $a0
        or      $t0, $a0, $a1
        or      $t0, $t0, $a2
        andi    $t0, $t0, 3
        addu    $a0, $a0, $a2
        addu    $a1, $a1, $a2
        bnez    $t0, move_byte
move_word:
        lw      $t0, -4($a1)
        sw      $t0, -4($a0)
        addiu   $a1, $a1, -4
        addiu   $a0, $a0, -4
        bne     $a0, $v0, move_word
        jr      $ra
move_byte:
        lbu     $t0, -1($a1)
        sb      $t0, -1($a0)
        addiu   $a1, $a1, -1
        addiu   $a0, $a0, -1
        bne     $a0, $v0, move_byte
        jr      $ra

memcpy: move    $v0, $a0
        beqz    $a2, done
        or      $t0, $a0, $a1
        or      $t0, $t0, $a2
        andi    $t0, $t0, 3
        addu    $a2, $a2, $a0
        bnez    $t0, copy_byte
copy_word:
        lw      $t0, 0($a1)
        sw      $t0, 0($a0)
        addiu   $a1, $a1, 4
        addiu   $a0, $a0, 4
        bne     $a0, $a2, copy_word
        jr      $ra
copy_byte:
        lbu     $t0, 0($a1)
        sb      $t0, 0($a0)
        addiu   $a1, $a1, 1
        addiu   $a0, $a0, 1
        bne     $a0, $a2, copy_byte
        jr      $ra
