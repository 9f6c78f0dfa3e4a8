VAR n
n := 1;
ECRIRE n
