// Triangle de Pascal
CONST MAX = 12;
VAR c[MAX][MAX];
VAR n, ligne, col;

LIRE n;
SI n > MAX ALORS
  n := MAX;
POUR ligne DE 0 A n - 1 FAIRE
  POUR col DE 0 A ligne FAIRE
    SI col = 0 OU col = ligne ALORS
      c[ligne][col] := 1
    SINON
      c[ligne][col] := c[ligne - 1][col - 1] + c[ligne - 1][col];

POUR ligne DE 0 A n - 1 FAIRE
  {
    POUR col DE 0 A ligne FAIRE
      ECRIRE c[ligne][col], " ";
    ECRIRE "\n"
  }
.
