const N=8;
var t[N];
var i,j,tmp,fini;
pour i de 0 a N-1 faire lire t[i];
j:=N-1;
repeter
fini:=vrai;
pour i de 0 a j-1 faire {
si t[i]>t[i+1] alors {
tmp:=t[i];
t[i]:=t[i+1];
t[i+1]:=tmp;
fini:=faux
}
};
j:=j-1
jusqua fini ou j=0;
pour i de 0 a N-1 faire {
ecrire t[i];
ecrire " "
};
ecrire "\n".
