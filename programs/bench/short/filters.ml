// Signal processing: a convolution, a running sum, a blur and a histogram.
CONST N = 2000, PRISES = 24, COTE = 64;
VAR signal[N], sortie[N], noyau[PRISES], image[COTE][COTE], flou[COTE][COTE], classes[16];
VAR tours, tour, i, j, s, pic, positifs;
FONCTION absolu(x) { SI x < 0 ALORS RETOURNER -x; RETOURNER x };
LIRE tours;
POUR i DE 0 A PRISES - 1 FAIRE noyau[i] := i * (PRISES - i) - 90;
POUR tour DE 1 A tours FAIRE {
    POUR i DE 0 A N - 1 FAIRE signal[i] := (i * i + tour) % 201 - 100;
    POUR i DE PRISES A N - 1 FAIRE {
        s := 0;
        POUR j DE 0 A PRISES - 1 FAIRE s := s + noyau[j] * signal[i - j];
        sortie[i] := s / 64
    };
    POUR i DE 1 A N - 1 FAIRE {
        SI absolu(sortie[i]) > pic ALORS pic := absolu(sortie[i]);
        SI sortie[i] > 0 ALORS positifs := positifs + 1;
        signal[i] := signal[i - 1] + sortie[i]
    };
    POUR i DE 0 A COTE - 1 FAIRE
        POUR j DE 0 A COTE - 1 FAIRE image[i][j] := absolu(signal[i * 20 + j]) % 256;
    POUR i DE 1 A COTE - 2 FAIRE
        POUR j DE 1 A COTE - 2 FAIRE {
            flou[i][j] := (4 * image[i][j] + image[i - 1][j] + image[i + 1][j]
                           + image[i][j - 1] + image[i][j + 1]) / 8;
            classes[flou[i][j] / 16] := classes[flou[i][j] / 16] + 1
        }
};
ECRIRE pic, " ", positifs, " ", classes[3], " ", classes[9], "\n".
