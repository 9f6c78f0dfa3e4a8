// Small programs that several tests use. What they print follows from reading them.

/** Prints 4! = 24. The call is at line 2, and the routine spans lines 8 to 20. */
export const FACTORIAL_S = `main:   li      $a0, 4
        jal     fact
        move    $a0, $v0
        li      $v0, 1
        syscall
        li      $v0, 10
        syscall
fact:   li      $v0, 1
        beqz    $a0, done
        addiu   $sp, $sp, -8
        sw      $ra, 4($sp)
        sw      $a0, 0($sp)
        addiu   $a0, $a0, -1
        jal     fact
        lw      $a0, 0($sp)
        lw      $ra, 4($sp)
        addiu   $sp, $sp, 8
        mul     $v0, $v0, $a0
done:   jr      $ra
`;

/** Prints 1 3 6 10, adding at line 4. */
export const SUMS_ML = `VAR i, total;
total := 0;
POUR i DE 1 A 4 FAIRE {
    total := total + i;
    ECRIRE total, " "
}
.
`;

/** Builds the list 3, 2, 1, and prints its head at line 7. */
export const LIST_TG = `type list = { head : int, tail : list } in
function build(n : int) : list =
  if n = 0 then nil
  else list { head = n, tail = build(n - 1) }
in
var numbers := build(3) in
printint(numbers.head)
`;

export const ENDLESS_S = "main:   addiu   $t0, $t0, 1\n        j       main\n";

export const SUMS_GRAMMAR = "E -> E + T | T\nT -> n\n";
