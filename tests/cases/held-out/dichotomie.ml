VAR carres[20];
VAR i, x, pos;

FONCTION chercher(REF t[], valeur) {
  FONCTION entre(g, d) {
    VAR m;
    SI g > d ALORS {
      RETOURNER -1
    } SINON {
      m := (g+d)/2;
      SI t[m] = valeur ALORS {
        RETOURNER m
      } SINON {
        SI t[m] < valeur ALORS {
          RETOURNER entre(m+1, d)
        } SINON {
          RETOURNER entre(g, m-1)
        }
      }
    }
  };
  RETOURNER entre(0, taille(t)-1)
};

POUR i DE 0 A 19 FAIRE { carres[i] := i*i };
LIRE x;
TANTQUE x >= 0 FAIRE {
  pos := chercher(carres, x);
  SI pos < 0 ALORS { ECRIRE x, " absent\n" } SINON { ECRIRE x, " en ", pos, "\n" };
  LIRE x
}.
