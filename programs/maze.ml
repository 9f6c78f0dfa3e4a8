// The shortest way through a maze, from D to A, by breadth-first search with a queue of records.
CONST MAX = 80, FIN = -1;
ENREGISTREMENT Case { ligne, colonne };
ENREGISTREMENT File { Case cases[MAX * MAX]; tete, queue };

VAR plan[MAX][MAX], vue[MAX][MAX], lignes;
VAR Case origine[MAX][MAX];    // where the search came from
VAR Case depart, arrivee;

PROCEDURE lire_plan() {
    VAR c := lire_car(), colonne;
    TANTQUE c <> FIN FAIRE {
        SI c = 'D' ALORS { depart.ligne := lignes; depart.colonne := colonne };
        SI c = 'A' ALORS { arrivee.ligne := lignes; arrivee.colonne := colonne };
        plan[lignes][colonne] := c;
        colonne := colonne + 1;
        SI c = '\n' ALORS { lignes := lignes + 1; colonne := 0 };
        c := lire_car()
    }
};

PROCEDURE ecrire_plan() {
    VAR ligne, colonne;
    POUR ligne DE 0 A lignes - 1 FAIRE
        POUR colonne DE 0 A MAX - 1 FAIRE
            SI plan[ligne][colonne] ALORS ecrire_car(plan[ligne][colonne])
};

FONCTION egales(Case a, Case b) { RETOURNER a.ligne = b.ligne ET a.colonne = b.colonne };

// The maze has walls all round, so the search cannot leave it.
FONCTION chercher() {
    VAR File file;
    VAR Case ici;

    PROCEDURE visiter(ligne, colonne) {
        SI plan[ligne][colonne] = '#' OU vue[ligne][colonne] ALORS RETOURNER;
        vue[ligne][colonne] := VRAI;
        origine[ligne][colonne] := ici;
        file.cases[file.queue].ligne := ligne;
        file.cases[file.queue].colonne := colonne;
        file.queue := file.queue + 1
    };

    visiter(depart.ligne, depart.colonne);
    TANTQUE file.tete < file.queue FAIRE {
        ici := file.cases[file.tete];
        file.tete := file.tete + 1;
        SI egales(ici, arrivee) ALORS RETOURNER VRAI;
        visiter(ici.ligne - 1, ici.colonne);
        visiter(ici.ligne + 1, ici.colonne);
        visiter(ici.ligne, ici.colonne - 1);
        visiter(ici.ligne, ici.colonne + 1)
    };
    RETOURNER FAUX
};

// Marks the way back from a square, and gives its length.
FONCTION tracer(Case c) {
    SI egales(c, depart) ALORS RETOURNER 0;
    SI NON egales(c, arrivee) ALORS plan[c.ligne][c.colonne] := '.';
    RETOURNER 1 + tracer(origine[c.ligne][c.colonne])
};

lire_plan();
SI chercher() ALORS {
    ECRIRE tracer(arrivee), " pas\n";
    ecrire_plan()
} SINON
    ECRIRE "aucun chemin\n"
.
