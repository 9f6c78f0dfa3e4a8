// The three quadratic sorts: by insertion, by selection and by exchange.
VAR t[1000], n, graine := 5;
PROCEDURE melanger() {
    VAR i;
    POUR i DE 0 A n - 1 FAIRE {
        graine := graine * 1103515245 + 12345;
        t[i] := graine / 65536 % 1000
    }
};
PROCEDURE insertion() {
    VAR i, j, x;
    POUR i DE 1 A n - 1 FAIRE {
        x := t[i]; j := i;
        TANTQUE j > 0 ET t[j - 1] > x FAIRE { t[j] := t[j - 1]; j := j - 1 };
        t[j] := x
    }
};
PROCEDURE selection() {
    VAR i, j, m, x;
    POUR i DE 0 A n - 2 FAIRE {
        m := i;
        POUR j DE i + 1 A n - 1 FAIRE SI t[j] < t[m] ALORS m := j;
        x := t[i]; t[i] := t[m]; t[m] := x
    }
};
PROCEDURE bulles() {
    VAR i, x, fin := n, change;
    REPETER
        change := FAUX; fin := fin - 1;
        POUR i DE 0 A fin - 1 FAIRE
            SI t[i] > t[i + 1] ALORS { x := t[i]; t[i] := t[i + 1]; t[i + 1] := x; change := VRAI }
    JUSQUA NON change
};
FONCTION bilan() { VAR i, s; POUR i DE 0 A n - 1 FAIRE s := s * 3 + t[i]; RETOURNER s };
LIRE n;
melanger(); insertion(); ECRIRE bilan(), "\n";
melanger(); selection(); ECRIRE bilan(), "\n";
melanger(); bulles(); ECRIRE bilan(), "\n".
