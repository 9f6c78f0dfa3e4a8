VAR x;
SI x ALORS x := 1; SINON x := 2;
ECRIRE x, x;
SI x ALORS
    x := 1;
    x := 2
SINON
    x := 3
