// The decimals of pi, by Machin's formula: pi = 16 arctan(1/5) - 4 arctan(1/239).
// A long number is an array of digits in base 10000: its whole part, then its fraction.
CONST BASE = 10000, DECIMALES = 300;
CONST TRANCHES = 1 + DECIMALES / 4 + 2;    // the last two absorb the rounding errors
VAR pi[TRANCHES], i;

// Says whether anything is left.
FONCTION diviser(REF x[], diviseur) {
    VAR i, reste, non_nul;
    POUR i DE 0 A taille(x) - 1 FAIRE {
        reste := reste * BASE + x[i];
        x[i] := reste / diviseur;
        reste := reste % diviseur;
        SI x[i] <> 0 ALORS non_nul := VRAI
    };
    RETOURNER non_nul
};

// x := x + signe * y, with carries and borrows.
PROCEDURE ajouter(REF x[], signe, REF y[]) {
    VAR i, retenue;
    POUR i DE taille(x) - 1 A 0 PAS -1 FAIRE {
        x[i] := x[i] + signe * y[i] + retenue;
        retenue := (x[i] >= BASE) - (x[i] < 0);
        x[i] := x[i] - retenue * BASE
    }
};

// arctan(1/n) = 1/n - 1/(3 n^3) + 1/(5 n^5) - ...
PROCEDURE ajouter_arctangente(signe, facteur, n) {
    VAR puissance[TRANCHES], terme[TRANCHES], k := 1;
    puissance[0] := facteur * n;
    TANTQUE diviser(puissance, n * n) FAIRE {
        terme := puissance;
        diviser(terme, k);
        ajouter(pi, signe, terme);
        signe := -signe;
        k := k + 2
    }
};

ajouter_arctangente(1, 16, 5);
ajouter_arctangente(-1, 4, 239);
ECRIRE pi[0], ",\n";
POUR i DE 1 A DECIMALES / 4 FAIRE {
    ECRIRE pi[i] / 1000, pi[i] / 100 % 10, pi[i] / 10 % 10, pi[i] % 10;
    SI i % 15 = 0 ALORS ECRIRE "\n"
}
.
