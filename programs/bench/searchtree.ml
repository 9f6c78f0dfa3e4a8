// A balanced search tree in an array of records: recursion through REF parameters.
ENREGISTREMENT Noeud { cle, gauche, droite, hauteur };
VAR Noeud noeuds[65538];    // node 0 stands for the empty tree
VAR nombre, racine, n, graine, i;
FONCTION max(a, b) { SI a > b ALORS RETOURNER a; RETOURNER b };
FONCTION pente(a) { RETOURNER noeuds[noeuds[a].gauche].hauteur - noeuds[noeuds[a].droite].hauteur };
PROCEDURE mesurer(a) {
    noeuds[a].hauteur := 1 + max(noeuds[noeuds[a].gauche].hauteur, noeuds[noeuds[a].droite].hauteur)
};
PROCEDURE tourner_droite(REF a) {
    VAR b := noeuds[a].gauche;
    noeuds[a].gauche := noeuds[b].droite; noeuds[b].droite := a;
    mesurer(a); mesurer(b);
    a := b
};
PROCEDURE tourner_gauche(REF a) {
    VAR b := noeuds[a].droite;
    noeuds[a].droite := noeuds[b].gauche; noeuds[b].gauche := a;
    mesurer(a); mesurer(b);
    a := b
};
PROCEDURE inserer(REF a, cle) {
    SI a = 0 ALORS { nombre := nombre + 1; a := nombre; noeuds[a].cle := cle }
    SINON SI cle < noeuds[a].cle ALORS inserer(noeuds[a].gauche, cle)
    SINON SI cle > noeuds[a].cle ALORS inserer(noeuds[a].droite, cle);
    mesurer(a);
    SI pente(a) > 1 ALORS {
        SI pente(noeuds[a].gauche) < 0 ALORS tourner_gauche(noeuds[a].gauche);
        tourner_droite(a)
    } SINON SI pente(a) < -1 ALORS {
        SI pente(noeuds[a].droite) > 0 ALORS tourner_droite(noeuds[a].droite);
        tourner_gauche(a)
    }
};
FONCTION chemins(a, profondeur) {
    SI a = 0 ALORS RETOURNER 0;
    RETOURNER profondeur + chemins(noeuds[a].gauche, profondeur + 1)
              + chemins(noeuds[a].droite, profondeur + 1)
};
LIRE n, graine;
POUR i DE 1 A n FAIRE { graine := (graine * 75 + 74) % 65537; inserer(racine, graine) };
ECRIRE nombre, " ", noeuds[racine].hauteur, " ", chemins(racine, 1), "\n".
