// Heapsort through an open array, then binary searches in the result.
VAR t[10000], n, i, graine := 1, trouves;
PROCEDURE echanger(REF a, REF b) { VAR c := a; a := b; b := c };
PROCEDURE tamiser(REF t[], racine, fin) {
    VAR fils;
    TANTQUE 2 * racine + 1 < fin FAIRE {
        fils := 2 * racine + 1;
        SI fils + 1 < fin ET t[fils] < t[fils + 1] ALORS fils := fils + 1;
        SI t[racine] >= t[fils] ALORS RETOURNER;
        echanger(t[racine], t[fils]);
        racine := fils
    }
};
PROCEDURE trier(REF t[], n) {
    VAR i;
    POUR i DE n / 2 - 1 A 0 PAS -1 FAIRE tamiser(t, i, n);
    POUR i DE n - 1 A 1 PAS -1 FAIRE { echanger(t[0], t[i]); tamiser(t, 0, i) }
};
FONCTION chercher(REF t[], n, x) {
    VAR bas, haut := n - 1, milieu;
    TANTQUE bas <= haut FAIRE {
        milieu := (bas + haut) / 2;
        SI t[milieu] = x ALORS RETOURNER milieu;
        SI t[milieu] < x ALORS bas := milieu + 1 SINON haut := milieu - 1
    };
    RETOURNER -1
};
LIRE n;
POUR i DE 0 A n - 1 FAIRE { graine := (graine * 75 + 74) % 65537; t[i] := graine };
trier(t, n);
POUR i DE 1 A n FAIRE SI chercher(t, n, 7 * i) >= 0 ALORS trouves := trouves + 1;
ECRIRE t[0], " ", t[n / 2], " ", trouves, "\n".
