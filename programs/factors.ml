// Splits numbers into prime factors until it reads 0: the loops, and a REF parameter.
VAR n;

// Takes every factor p out of n, and says how many there were.
FONCTION extraire(REF n, p) {
    VAR exposant;
    TANTQUE n % p = 0 FAIRE { n := n / p; exposant := exposant + 1 };
    RETOURNER exposant
};

PROCEDURE factoriser(n) {
    VAR p := 2, exposant;
    ECRIRE n, " =";
    REPETER
        // Past its square root, what is left of n is prime. Testing p * p > n could overflow.
        SI p > n / p ALORS p := n;
        exposant := extraire(n, p);
        SI exposant > 0 ALORS {
            ECRIRE " ", p;
            SI exposant > 1 ALORS ECRIRE "^", exposant;
            SI n > 1 ALORS ECRIRE " x"
        };
        p := p + 1
    JUSQUA n = 1;
    ECRIRE "\n"
};

TANTQUE VRAI FAIRE {
    LIRE n;
    SI n < 2 ALORS SORTIR;
    factoriser(n)
}
.
