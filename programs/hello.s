# The shape of every program: its data, then its code,
# which reads, prints and exits by system calls.

          .data
question: .asciiz "What is your name? "
greeting: .asciiz "Hello, "
name:     .space  64

        .text
        .globl  main
main:   la      $a0, question
        li      $v0, 4          # print the string at $a0
        syscall

        la      $a0, name
        li      $a1, 64
        li      $v0, 8          # read a line into the buffer
        syscall

        la      $a0, greeting
        li      $v0, 4
        syscall
        la      $a0, name
        syscall                 # $v0 is still 4

        li      $v0, 10         # exit
        syscall
