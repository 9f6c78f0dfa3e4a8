VAR x, m[3, 4];
PROCEDURE p(VAR n) { n := 1 };
x := 3,5;
ECRIRE "il a dit "oui" hier";
x--;
/* a /* nested */ comment */
ECRIRE x, x;
for (x = 0; x < 3) { ECRIRE x };
ECRIRE x, x;
SI x ALORS x := 1 SINONSI x > 1 ALORS x := 2;
m := {1, 2}
