int x;
IF x > 0 THEN x := 1;
while (x < 3) FAIRE x := x mod 2;
print(x);
x := true;
ECRIR x;
SI x ALOR x := 2 FINSI;
ECRIRE x
