// verifie le parenthesage de chaque ligne avec une pile
VAR pile[100], sommet, c, ok := VRAI;

PROCEDURE empiler(x) { pile[sommet] := x; sommet := sommet + 1 }
FONCTION depiler() { sommet := sommet - 1; RETOURNER pile[sommet] }
FONCTION estVide() { RETOURNER sommet == 0 }

c := lire_car();
TANTQUE c != -1 FAIRE {
   SI c == '(' ALORS empiler(')')
   SINON SI c == '[' ALORS empiler(']')
   SINON SI c == ')' OU c == ']' ALORS {
      SI estVide() ALORS ok := FAUX
      SINON SI depiler() != c ALORS ok := FAUX
   }
   SINON SI c == '\n' ALORS {
      SI ok ET estVide() ALORS ECRIRE "correct\n" SINON ECRIRE "incorrect\n";
      sommet := 0; ok := VRAI
   };
   c := lire_car()
}
