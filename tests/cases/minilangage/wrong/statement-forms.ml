VAR x : entier;
PROCEDURE p { ECRIRE 1 };
ECRIRE("x = ", x);
LIRE(x);
p;
POUR (x := 0; x < 3) FAIRE ECRIRE x;
ECRIRE 1.
ECRIRE 2;
VAR y := 2;
ECRIRE y
