// Exact arithmetic on fractions: records, passed by value and by reference.
ENREGISTREMENT Fraction { numerateur, denominateur };
VAR Fraction somme, terme;
VAR k;

FONCTION pgcd(a, b) {
    SI b = 0 ALORS RETOURNER a;
    RETOURNER pgcd(b, a % b)
};

// The caller's own record is changed.
PROCEDURE definir(REF Fraction f, numerateur, denominateur) {
    VAR commun := pgcd(numerateur, denominateur);
    f.numerateur := numerateur / commun;
    f.denominateur := denominateur / commun
};

PROCEDURE ajouter(REF Fraction f, Fraction g) {
    definir(f, f.numerateur * g.denominateur + g.numerateur * f.denominateur,
            f.denominateur * g.denominateur)
};

// Long division. It uses up its parameter, which is only a copy.
PROCEDURE afficher(Fraction f) {
    VAR i;
    ECRIRE f.numerateur, "/", f.denominateur, " = ", f.numerateur / f.denominateur, ",";
    POUR i DE 1 A 6 FAIRE {
        f.numerateur := f.numerateur % f.denominateur * 10;
        ECRIRE f.numerateur / f.denominateur
    };
    ECRIRE "\n"
};

definir(somme, 0, 1);
POUR k DE 1 A 10 FAIRE {
    definir(terme, 1, k);
    ajouter(somme, terme);
    ECRIRE "H(", k, ") = ";
    afficher(somme)
}
.
