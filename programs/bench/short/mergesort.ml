// A recursive merge sort that counts inversions.
VAR t[10000], aide[10000], n, i, graine := 11, inversions;
PROCEDURE fusionner(debut, milieu, fin) {
    VAR i := debut, j := milieu, k;
    POUR k DE debut A fin - 1 FAIRE
        SI j >= fin OU i < milieu ET t[i] <= t[j] ALORS { aide[k] := t[i]; i := i + 1 }
        SINON { aide[k] := t[j]; j := j + 1; inversions := inversions + milieu - i };
    POUR k DE debut A fin - 1 FAIRE t[k] := aide[k]
};
PROCEDURE trier(debut, fin) {
    VAR milieu := (debut + fin) / 2;
    SI fin - debut < 2 ALORS RETOURNER;
    trier(debut, milieu); trier(milieu, fin); fusionner(debut, milieu, fin)
};
LIRE n;
POUR i DE 0 A n - 1 FAIRE { graine := (graine * 421 + 1663) % 7875; t[i] := graine };
trier(0, n);
ECRIRE inversions, " ", t[n / 3], "\n".
