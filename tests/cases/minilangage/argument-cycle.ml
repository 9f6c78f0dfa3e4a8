// At -O2 the arguments of `inner` trade registers in a cycle, and a remainder is computed
// between them: both want the scratch register. One 0 is printed for each n from 7 down to 2.
VAR zero;
FONCTION opaque() { RETOURNER zero };
FONCTION outer(n, shared) {
    VAR own := opaque();
    FONCTION inner(next, a, b, c, REF r, d, REF s, e, f) {
        SI a ALORS SI f ALORS shared := s SINON SI e ALORS r := 2;
        outer(next, 1);
        RETOURNER 0
    };
    SI n < 2 ALORS RETOURNER 0;
    ECRIRE 0;
    inner(n - 1, n, 0, 0, own, 0, own, shared, own % 8 + 8);
    RETOURNER 0
};
outer(7, 0).
