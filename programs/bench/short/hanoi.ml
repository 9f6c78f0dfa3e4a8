// Double recursion: the towers of Hanoi on real stacks, binomials and subset sums.
VAR piles[3][20], hauteur[3], coups, n, i;
PROCEDURE deplacer(de, vers) {
    hauteur[de] := hauteur[de] - 1;
    piles[vers][hauteur[vers]] := piles[de][hauteur[de]];
    hauteur[vers] := hauteur[vers] + 1;
    coups := coups + 1
};
PROCEDURE hanoi(n, de, vers, par) {
    SI n > 0 ALORS { hanoi(n - 1, de, par, vers); deplacer(de, vers); hanoi(n - 1, par, vers, de) }
};
FONCTION binome(n, k) {
    SI k = 0 OU k = n ALORS RETOURNER 1;
    RETOURNER binome(n - 1, k - 1) + binome(n - 1, k)
};
FONCTION parties(i, reste) {
    SI reste = 0 ALORS RETOURNER 1;
    SI i = 0 OU reste < 0 ALORS RETOURNER 0;
    RETOURNER parties(i - 1, reste) + parties(i - 1, reste - piles[2][i - 1])
};
LIRE n;
POUR i DE 0 A n - 1 FAIRE piles[0][i] := n - i;
hauteur[0] := n;
hanoi(n, 0, 2, 1);
ECRIRE coups, " ", binome(n + 3, n / 2 + 1), " ", parties(n, 5 * n), "\n".
