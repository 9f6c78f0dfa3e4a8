VAR g[3][3], joueur, coups, l, c, gagnant;

PROCEDURE affiche() {
    VAR i,j;
    POUR i DE 0 A 2 FAIRE {
      POUR j DE 0 A 2 FAIRE {
          SI g[i][j]=0 ALORS ECRIRE "."
          SINON SI g[i][j]=1 ALORS ECRIRE "X"
          SINON ECRIRE "O";
        };
      ECRIRE "\n";
    };
};

FONCTION gagne(p) {
  VAR i;
  POUR i DE 0 A 2 FAIRE {
    SI g[i][0]=p ET g[i][1]=p ET g[i][2]=p ALORS RETOURNER 1;
     SI g[0][i]=p ET g[1][i]=p ET g[2][i]=p ALORS RETOURNER 1;
  };
  RETOURNER g[1][1]=p ET ((g[0][0]=p ET g[2][2]=p)
     OU (g[0][2]=p ET g[2][0]=p));
};

joueur:=1;
TANTQUE gagnant=0 ET coups<9 FAIRE {
  LIRE l,c;
  SI g[l][c]<>0 ALORS ECRIRE "case prise\n" SINON {
    g[l][c]:=joueur; coups:=coups+1;
    SI gagne(joueur) ALORS gagnant:=joueur;
    joueur:=3-joueur; // on change de joueur
    };
};
affiche();
ECRIRE "gagnant : ",gagnant,"\n";
