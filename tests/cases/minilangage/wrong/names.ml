ENREGISTREMENT Point { abscisse, y, y };
VAR total, x, x;
VAR Point p;
PROCEDURE f() { ECRIRE tard };
VAR tard;
VAR entier n;
{ VAR local; local := 1 };
totla := totla + 1;
ECRIRE local, p.abcisse, p.z, abscisse, g(n)
