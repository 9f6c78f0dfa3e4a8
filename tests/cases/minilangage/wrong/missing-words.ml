VAR x, t[3];
SI x > 0 x := 1;
TANTQUE x < 3 x := x + 1;
x := 2
ECRIRE x;
x := (x + 1;
x := ;
x := 2 * * x;
ECRIRE t[x;
POUR x 1 A 3 FAIRE ECRIRE x
