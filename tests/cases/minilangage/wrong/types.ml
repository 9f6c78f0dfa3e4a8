ENREGISTREMENT A { x }; ENREGISTREMENT B { x };
CONST N = 1;
VAR x, t[3], u[4];
VAR A a; VAR B b;
t := u;
a := b;
x := t + 1;
SI t = u ALORS LIRE a;
ECRIRE x[1], t.x, t(1);
N := 2;
x := "un";
POUR N DE 1 A 2 FAIRE ECRIRE ("un")
