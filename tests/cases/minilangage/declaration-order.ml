/* A routine can be called before the types of its parameters have been declared. */
CONST N = 2;
ENREGISTREMENT R { a };
{
    VAR u[3], tot := tard(u);
    CONST N = N + 1;
    FONCTION tard(t[N]) { RETOURNER taille(t) * 10 }
    VAR R R, s;;
    { FONCTION taille(x) { RETOURNER -x } ECRIRE taille(N), " " };
    R.a := 4; s := R; ECRIRE tot, " ", s.a, " ", taille(u), "\n"
}
