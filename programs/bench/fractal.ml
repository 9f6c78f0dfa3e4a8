// Fixed-point arithmetic on small records: the area of the Mandelbrot set.
CONST UN = 4096, TOURS = 200;
ENREGISTREMENT Complexe { re, im };
VAR cote, x, y, total, dedans;
FONCTION fois(a, b) { RETOURNER a * b / UN };
PROCEDURE carre_plus(REF Complexe z, Complexe c) {
    VAR re := fois(z.re, z.re) - fois(z.im, z.im) + c.re;
    z.im := 2 * fois(z.re, z.im) + c.im;
    z.re := re
};
FONCTION fuite(re, im) {
    VAR Complexe z, c;
    VAR n;
    c.re := re; c.im := im;
    TANTQUE n < TOURS ET z.re * z.re + z.im * z.im <= 4 * UN * UN FAIRE {
        carre_plus(z, c);
        n := n + 1
    };
    RETOURNER n
};
LIRE cote;
POUR y DE 0 A cote - 1 FAIRE
    POUR x DE 0 A cote - 1 FAIRE {
        VAR n := fuite(3 * UN * x / cote - 2 * UN, 3 * UN * y / cote - 3 * UN / 2);
        total := total + n;
        SI n = TOURS ALORS dedans := dedans + 1
    };
ECRIRE dedans, " ", total, "\n".
