// Shortest paths in a random graph, with a binary heap of records that are copied whole.
CONST SOMMETS = 4000, DEGRE = 6, INFINI = 1000000000;
ENREGISTREMENT Arc { cible, poids };
ENREGISTREMENT Entree { sommet, distance };
VAR Arc arcs[SOMMETS][DEGRE];
VAR Entree tas[SOMMETS * DEGRE + 1];
VAR distance[SOMMETS], nombre, graine, sources, source, i, k, bilan;
FONCTION hasard(n) { graine := (graine * 75 + 74) % 65537; RETOURNER graine % n };
PROCEDURE ajouter(sommet, distance) {
    VAR i := nombre;
    nombre := nombre + 1;
    TANTQUE i > 0 ET tas[(i - 1) / 2].distance > distance FAIRE {
        tas[i] := tas[(i - 1) / 2];
        i := (i - 1) / 2
    };
    tas[i].sommet := sommet; tas[i].distance := distance
};
PROCEDURE retirer(REF Entree premier) {
    VAR Entree dernier;
    VAR i, fils := 1;
    premier := tas[0];
    nombre := nombre - 1;
    dernier := tas[nombre];
    TANTQUE fils < nombre FAIRE {
        SI fils + 1 < nombre ET tas[fils + 1].distance < tas[fils].distance ALORS fils := fils + 1;
        SI tas[fils].distance >= dernier.distance ALORS SORTIR;
        tas[i] := tas[fils];
        i := fils;
        fils := 2 * i + 1
    };
    tas[i] := dernier
};
PROCEDURE explorer(source) {
    VAR Entree e;
    VAR i, d, cible;
    POUR i DE 0 A SOMMETS - 1 FAIRE distance[i] := INFINI;
    distance[source] := 0;
    ajouter(source, 0);
    TANTQUE nombre > 0 FAIRE {
        retirer(e);
        SI e.distance = distance[e.sommet] ALORS
            POUR i DE 0 A DEGRE - 1 FAIRE {
                cible := arcs[e.sommet][i].cible;
                d := e.distance + arcs[e.sommet][i].poids;
                SI d < distance[cible] ALORS { distance[cible] := d; ajouter(cible, d) }
            }
    }
};
LIRE sources, graine;
POUR i DE 0 A SOMMETS - 1 FAIRE
    POUR k DE 0 A DEGRE - 1 FAIRE {
        arcs[i][k].cible := hasard(SOMMETS);
        arcs[i][k].poids := 1 + hasard(100)
    };
POUR source DE 0 A sources - 1 FAIRE {
    explorer(source);
    POUR i DE 0 A SOMMETS - 1 FAIRE SI distance[i] < INFINI ALORS bilan := bilan + distance[i]
};
ECRIRE bilan, "\n".
