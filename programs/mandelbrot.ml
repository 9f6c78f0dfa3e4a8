// Draws the Mandelbrot set with integers only: a number x is held as x * UN.
CONST UN = 4096, COLONNES = 72, LIGNES = 23, PATIENCE = 60;
VAR ligne, colonne;

// How many times z := z * z + c runs before z leaves the circle of radius 2.
FONCTION fuite(c_re, c_im) {
    VAR re, im, tours;
    TANTQUE tours < PATIENCE ET re * re + im * im <= 4 * UN * UN FAIRE {
        VAR suivant := (re * re - im * im) / UN + c_re;
        im := 2 * re * im / UN + c_im;
        re := suivant;
        tours := tours + 1
    };
    RETOURNER tours
};

FONCTION teinte(tours) {
    SI tours = PATIENCE ALORS RETOURNER '#';
    SI tours > 12 ALORS RETOURNER '+';
    SI tours > 6 ALORS RETOURNER ':';
    SI tours > 3 ALORS RETOURNER '.';
    RETOURNER ' '
};

POUR ligne DE -(LIGNES / 2) A LIGNES / 2 FAIRE {
    POUR colonne DE 0 A COLONNES - 1 FAIRE
        ecrire_car(teinte(fuite(colonne * UN / 25 - 21 * UN / 10, ligne * UN / 10)));
    ECRIRE "\n"
}
.
