VAR n := 3;
CONST K = 2 * n, Z = 1 + 1 / 0;
VAR a[n], b[0], c[], d[2] := 1;
VAR n e;
VAR huge[70000][1000];
PROCEDURE p(t[], REF m[2][]) { };
POUR n DE 1 A 2 PAS n FAIRE ;
POUR n DE 1 A 2 PAS 1 - 1 FAIRE n := -(2147483648)
