// A stencil: the game of life on a grid with a dead border.
CONST N = 64;
VAR monde[N + 2][N + 2], suivant[N + 2][N + 2], generations, g, i, j, graine, vivants;
FONCTION voisins(REF m[][N + 2], i, j) {
    RETOURNER m[i - 1][j - 1] + m[i - 1][j] + m[i - 1][j + 1] + m[i][j - 1] + m[i][j + 1]
              + m[i + 1][j - 1] + m[i + 1][j] + m[i + 1][j + 1]
};
PROCEDURE evoluer(REF avant[][N + 2], REF apres[][N + 2]) {
    VAR i, j, v;
    POUR i DE 1 A N FAIRE
        POUR j DE 1 A N FAIRE {
            v := voisins(avant, i, j);
            apres[i][j] := v = 3 OU v = 2 ET avant[i][j]
        }
};
LIRE generations, graine;
POUR i DE 1 A N FAIRE
    POUR j DE 1 A N FAIRE { graine := (graine * 75 + 74) % 65537; monde[i][j] := graine % 3 = 0 };
POUR g DE 1 A generations PAS 2 FAIRE { evoluer(monde, suivant); evoluer(suivant, monde) };
POUR i DE 1 A N FAIRE
    POUR j DE 1 A N FAIRE vivants := vivants + monde[i][j] * (i + j);
ECRIRE vivants, "\n".
