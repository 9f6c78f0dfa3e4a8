CONST N := 3;
VAR x = 1;
x = x + N;
SI x := 2 ALORS ECRIRE x;
x <- 3;
SI 1 < x < 3 ALORS ECRIRE x;
ECRIRE y
