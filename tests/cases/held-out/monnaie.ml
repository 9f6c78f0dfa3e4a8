VAR prix;
VAR donne;
VAR reste;
VAR pieces[6];
VAR k;
pieces[0] := 50 ; pieces[1] := 20 ; pieces[2] := 10 ;
pieces[3] := 5 ; pieces[4] := 2 ; pieces[5] := 1 ;
ECRIRE "Prix ? " ; LIRE prix ;
ECRIRE "Somme ? " ; LIRE donne ;
reste := donne - prix ;
SI reste < 0
ALORS ECRIRE "Pas assez\n"
SINON { k := 0 ;
        TANTQUE reste > 0
        FAIRE { SI reste >= pieces[k]
                ALORS { ECRIRE reste / pieces[k] ;
                        ECRIRE " x " ;
                        ECRIRE pieces[k] ;
                        ECRIRE "\n" ;
                        reste := reste % pieces[k] } ;
                k := k + 1 } }
.
