// A salesman's tours, in lexicographic order, after the shortest paths between all towns.
CONST N = 40;
VAR d[N][N], ordre[12], n, i, j, k, meilleur := 1000000;
PROCEDURE echanger(i, j) { VAR x := ordre[i]; ordre[i] := ordre[j]; ordre[j] := x };
FONCTION suivant() {
    VAR i := n - 2, j := n - 1;
    TANTQUE i >= 0 ET ordre[i] > ordre[i + 1] FAIRE i := i - 1;
    SI i < 0 ALORS RETOURNER FAUX;
    TANTQUE ordre[j] < ordre[i] FAIRE j := j - 1;
    echanger(i, j);
    i := i + 1; j := n - 1;
    TANTQUE i < j FAIRE { echanger(i, j); i := i + 1; j := j - 1 };
    RETOURNER VRAI
};
FONCTION longueur() {
    VAR i, s := d[ordre[n - 1]][ordre[0]];
    POUR i DE 1 A n - 1 FAIRE s := s + d[ordre[i - 1]][ordre[i]];
    RETOURNER s
};
LIRE n;
POUR i DE 0 A N - 1 FAIRE POUR j DE 0 A N - 1 FAIRE d[i][j] := 10 + (i * 37 + j * j * 11) % 97;
POUR k DE 0 A N - 1 FAIRE
    POUR i DE 0 A N - 1 FAIRE
        POUR j DE 0 A N - 1 FAIRE SI d[i][k] + d[k][j] < d[i][j] ALORS d[i][j] := d[i][k] + d[k][j];
POUR i DE 0 A n - 1 FAIRE ordre[i] := 3 * i;
REPETER k := longueur(); SI k < meilleur ALORS meilleur := k JUSQUA NON suivant();
ECRIRE meilleur, "\n".
