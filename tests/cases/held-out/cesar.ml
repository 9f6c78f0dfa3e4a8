CONST CLE = 13, LETTRES = 26;
VAR car, total;
FONCTION decale(c, base) {
        RETOURNER base + (c - base + CLE) % LETTRES;
};
REPETER
        car := lire_car();
        SI car >= 'a' ET car <= 'z' ALORS {
                ecrire_car(decale(car, 'a'));
                total := total + 1;
        }
        SINON {
                SI car >= 'A' ET car <= 'Z' ALORS {
                        ecrire_car(decale(car, 'A'));
                        total := total + 1;
                }
                SINON {
                        SI car <> -1 ALORS ecrire_car(car);
                };
        };
JUSQUA car = -1;
ECRIRE total, " lettres\n";
.
