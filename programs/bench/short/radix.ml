// Radix sort and Shell's sort of records, by key.
CONST N = 6000;
ENREGISTREMENT Fiche { cle, rang, poids };
VAR Fiche t[N], u[N];
VAR n, graine := 21;
PROCEDURE remplir() {
    VAR i;
    POUR i DE 0 A n - 1 FAIRE {
        graine := (graine * 75 + 74) % 65537;
        t[i].cle := graine;
        t[i].rang := i
    }
};
PROCEDURE repartir(REF Fiche de[], REF Fiche vers[], unite) {
    VAR debut[17], i, c;
    POUR i DE 0 A n - 1 FAIRE { c := de[i].cle / unite % 16; debut[c + 1] := debut[c + 1] + 1 };
    POUR c DE 1 A 16 FAIRE debut[c] := debut[c] + debut[c - 1];
    POUR i DE 0 A n - 1 FAIRE {
        c := de[i].cle / unite % 16;
        vers[debut[c]] := de[i];
        debut[c] := debut[c] + 1
    }
};
PROCEDURE shell() {
    VAR Fiche f;
    VAR ecart := 1093, i, j;
    TANTQUE ecart > 0 FAIRE {
        POUR i DE ecart A n - 1 FAIRE {
            f := t[i]; j := i;
            TANTQUE j >= ecart ET t[j - ecart].cle > f.cle FAIRE {
                t[j] := t[j - ecart];
                j := j - ecart
            };
            t[j] := f
        };
        ecart := ecart / 3
    }
};
LIRE n;
remplir(); repartir(t, u, 1); repartir(u, t, 16); repartir(t, u, 256); repartir(u, t, 4096);
ECRIRE t[n / 2].rang, " ";
remplir(); shell();
ECRIRE t[n / 2].rang, "\n".
