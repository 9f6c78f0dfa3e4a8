VAR i;
POUR i DE 1 A 3 FAIRE;
{ ECRIRE i };
SI i = 0 ALORS
    ECRIRE "a";
    ECRIRE "b";
TANTQUE lire_car() > 0 FAIRE ;
SI i = 4 ALORS
    ECRIRE "c";
ECRIRE 2 */* fine */ 3
