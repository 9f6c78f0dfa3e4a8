// Counts a knight's paths of a given length that never meet a square twice.
CONST COTE = 5;
VAR vu[COTE][COTE], dx[8], dy[8], longueur, k;
FONCTION libre(x, y) { RETOURNER x >= 0 ET x < COTE ET y >= 0 ET y < COTE ET NON vu[x][y] };
FONCTION chemins(x, y, reste) {
    VAR k, total;
    SI reste = 0 ALORS RETOURNER 1;
    vu[x][y] := VRAI;
    POUR k DE 0 A 7 FAIRE
        SI libre(x + dx[k], y + dy[k]) ALORS
            total := total + chemins(x + dx[k], y + dy[k], reste - 1);
    vu[x][y] := FAUX;
    RETOURNER total
};
LIRE longueur;
POUR k DE 0 A 7 FAIRE {
    dx[k] := (1 + k / 4) * (1 - k % 2 * 2); dy[k] := (2 - k / 4) * (1 - k / 2 % 2 * 2)
};
ECRIRE chemins(0, 0, longueur + 2), " ", chemins(2, 2, longueur), "\n".
