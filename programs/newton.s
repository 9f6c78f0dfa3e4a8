# Floating point: reads a positive number, and prints Newton's steps toward its square root.
#
# A double takes two registers, and is named by the even one. A comparison sets a flag, which
# `bc1t` and `bc1f` test.

        .data
one:    .double 1.0
half:   .double 0.5

        .text
        .globl  main
main:   li      $v0, 7          # read a double into $f0
        syscall
        l.d     $f2, half
        l.d     $f4, one
        add.d   $f4, $f4, $f0
        mul.d   $f4, $f4, $f2   # (1 + x) / 2 is never below the root

step:   mov.d   $f12, $f4
        li      $v0, 3          # print the double in $f12
        syscall
        li      $a0, 10
        li      $v0, 11
        syscall

        div.d   $f4, $f0, $f12  # the mean of the guess and of x / guess
        add.d   $f4, $f4, $f12
        mul.d   $f4, $f4, $f2
        c.lt.d  $f4, $f12       # the guesses fall until rounding stops them
        bc1t    step

        li      $v0, 10
        syscall
