// Backtracking with a call in its loop: the first ways to complete a sudoku.
VAR grille[9][9], voulues, solutions, essais, i;
FONCTION permis(l, c, v) {
    VAR i, j, l0 := l / 3 * 3, c0 := c / 3 * 3;
    POUR i DE 0 A 8 FAIRE SI grille[l][i] = v OU grille[i][c] = v ALORS RETOURNER FAUX;
    POUR i DE l0 A l0 + 2 FAIRE
        POUR j DE c0 A c0 + 2 FAIRE SI grille[i][j] = v ALORS RETOURNER FAUX;
    RETOURNER VRAI
};
PROCEDURE remplir(place) {
    VAR l := place / 9, c := place % 9, v;
    SI place = 81 ALORS { solutions := solutions + 1; RETOURNER };
    SI grille[l][c] <> 0 ALORS { remplir(place + 1); RETOURNER };
    POUR v DE 1 A 9 FAIRE
        SI solutions < voulues ET permis(l, c, v) ALORS {
            essais := essais + 1;
            grille[l][c] := v; remplir(place + 1); grille[l][c] := 0
        }
};
LIRE voulues;
POUR i DE 0 A 8 FAIRE grille[i][i] := i + 1;
remplir(0);
ECRIRE solutions, " ", essais, "\n".
