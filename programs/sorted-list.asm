# MARS's macros, and a linked list on the heap: reads integers up to a 0, and prints them in order.

.eqv VALUE 0                    # the fields of a cell
.eqv NEXT 4
.eqv CELL_SIZE 8

.macro call_system(%number)
        li      $v0, %number
        syscall
.end_macro

.macro print_integer(%register)
        move    $a0, %register
        call_system(1)
.end_macro

# Each use has a label `text` of its own.
.macro print(%string)
        .data
text:   .asciiz %string
        .text
        la      $a0, text
        call_system(4)
.end_macro

        .data
first:  .word   0               # the address of the first cell, or 0

        .text
read:   call_system(5)
        beqz    $v0, show
        move    $s0, $v0

        # $t0 is the address of the link to change: `first`, or the NEXT of some cell.
        la      $t0, first
search: lw      $t1, ($t0)
        beqz    $t1, insert
        lw      $t2, VALUE($t1)
        bge     $t2, $s0, insert
        addiu   $t0, $t1, NEXT
        j       search

insert: li      $a0, CELL_SIZE
        call_system(9)          # sbrk: $v0 is the address of $a0 new bytes
        sw      $s0, VALUE($v0)
        sw      $t1, NEXT($v0)
        sw      $v0, ($t0)
        j       read

show:   lw      $s0, first
cell:   beqz    $s0, done
        lw      $t0, VALUE($s0)
        print_integer($t0)
        print(" -> ")
        lw      $s0, NEXT($s0)
        j       cell

done:   print("nil\n")
        call_system(10)
