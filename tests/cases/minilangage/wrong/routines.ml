VAR x := f(1, 2), t[3];
FONCTION f(a) { RETOURNER };
PROCEDURE p(REF a) { RETOURNER a };
PROCEDURE q(u[4], REF v[]) { t := v };
TANTQUE x FAIRE { PROCEDURE r() { SORTIR }; r() };
x := p(x) + f;
p(x + 1);
q(t, t);
x();
ECRIRE taille(x);
SORTIR;
RETOURNER 1
