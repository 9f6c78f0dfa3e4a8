// Bodies that attract each other, in fixed point, with records passed by reference.
CONST N = 12;
ENREGISTREMENT Vecteur { x, y, z };
ENREGISTREMENT Corps { Vecteur lieu, vitesse; masse };
VAR Corps corps[N];
VAR duree, instant, i, j;
PROCEDURE difference(REF Vecteur r, REF Vecteur a, REF Vecteur b) {
    r.x := a.x - b.x; r.y := a.y - b.y; r.z := a.z - b.z
};
FONCTION carre(REF Vecteur v) { RETOURNER v.x * v.x + v.y * v.y + v.z * v.z };
PROCEDURE pousser(REF Vecteur r, REF Vecteur v, k) {
    r.x := r.x + v.x * k / 256; r.y := r.y + v.y * k / 256; r.z := r.z + v.z * k / 256
};
PROCEDURE attirer(REF Corps a, REF Corps b) {
    VAR Vecteur d;
    VAR force;
    difference(d, b.lieu, a.lieu);
    force := 40000 / (carre(d) / 1024 + 2000);
    pousser(a.vitesse, d, force * b.masse / 8); pousser(b.vitesse, d, -force * a.masse / 8)
};
LIRE duree;
POUR i DE 0 A N - 1 FAIRE {
    corps[i].lieu.x := i * 300; corps[i].lieu.y := i * i * 20; corps[i].lieu.z := i % 3 * 700;
    corps[i].masse := 1 + i % 4
};
POUR instant DE 1 A duree FAIRE {
    POUR i DE 0 A N - 2 FAIRE POUR j DE i + 1 A N - 1 FAIRE attirer(corps[i], corps[j]);
    POUR i DE 0 A N - 1 FAIRE pousser(corps[i].lieu, corps[i].vitesse, 16)
};
ECRIRE carre(corps[0].lieu), " ", corps[N - 1].vitesse.y, "\n".
