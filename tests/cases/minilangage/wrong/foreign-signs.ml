VAR x;
SI x && x || !x ALORS x := 3.5;
x++;
x *= 0x10;
x := x ^ 2;
# a comment
ECRIRE 'Bonjour';
ECRIRE 'é';
ECRIRE "C:\d";
x := x @ 2;
x := 2147483648 - 99999999999
