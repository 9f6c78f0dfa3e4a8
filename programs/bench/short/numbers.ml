// Number theory: trial division, greatest common divisors, modular powers and digits.
VAR n, i, premiers, etrangers, temoins, palindromes;
FONCTION premier(n) {
    VAR d := 2;
    TANTQUE d * d <= n FAIRE { SI n % d = 0 ALORS RETOURNER FAUX; d := d + 1 };
    RETOURNER VRAI
};
FONCTION pgcd(a, b) { SI b = 0 ALORS RETOURNER a; RETOURNER pgcd(b, a % b) };
FONCTION puissance(x, e) {
    VAR r := 1;
    TANTQUE e > 0 FAIRE {
        SI e % 2 = 1 ALORS r := r * x % 30011;
        x := x * x % 30011; e := e / 2
    };
    RETOURNER r
};
FONCTION miroir(n) {
    VAR m;
    TANTQUE n > 0 FAIRE { m := m * 10 + n % 10; n := n / 10 };
    RETOURNER m
};
LIRE n;
POUR i DE 2 A n FAIRE {
    SI premier(i) ALORS premiers := premiers + 1;
    SI pgcd(i, 5040) = 1 ALORS etrangers := etrangers + 1;
    SI puissance(i, 15005) = 1 ALORS temoins := temoins + 1;
    SI miroir(i * i) = i * i ALORS palindromes := palindromes + 1
};
ECRIRE premiers, " ", etrangers, " ", temoins, " ", palindromes, "\n".
