// An interpreter for a stack machine: a long SINON SI chain, and small routines that share their
// parent's variables. The program that it runs adds up i * i % 7 as i goes down to 0.
CONST EMPILER = 0, CHARGER = 1, RANGER = 2, PLUS = 3, MOINS = 4, FOIS = 5, RESTE = 6, DOUBLER = 7,
      SAUTER = 8, SAUTER_SI_NUL = 9, ARRET = 10;
VAR code[64], longueur, n;
PROCEDURE emettre(operation, argument) {
    code[longueur] := operation; code[longueur + 1] := argument; longueur := longueur + 2
};
FONCTION executer() {
    VAR pile[16], memoire[4], sommet, pc, operation, argument, x;
    PROCEDURE empiler(v) { pile[sommet] := v; sommet := sommet + 1 };
    FONCTION depiler() { sommet := sommet - 1; RETOURNER pile[sommet] };
    REPETER
        operation := code[pc]; argument := code[pc + 1]; pc := pc + 2;
        SI operation = EMPILER ALORS empiler(argument)
        SINON SI operation = CHARGER ALORS empiler(memoire[argument])
        SINON SI operation = RANGER ALORS memoire[argument] := depiler()
        SINON SI operation = PLUS ALORS { x := depiler(); empiler(depiler() + x) }
        SINON SI operation = MOINS ALORS { x := depiler(); empiler(depiler() - x) }
        SINON SI operation = FOIS ALORS { x := depiler(); empiler(depiler() * x) }
        SINON SI operation = RESTE ALORS { x := depiler(); empiler(depiler() % x) }
        SINON SI operation = DOUBLER ALORS empiler(pile[sommet - 1])
        SINON SI operation = SAUTER ALORS pc := argument
        SINON SI operation = SAUTER_SI_NUL ALORS { SI depiler() = 0 ALORS pc := argument }
    JUSQUA operation = ARRET;
    RETOURNER memoire[1]
};
LIRE n;
emettre(EMPILER, n); emettre(RANGER, 0);
emettre(CHARGER, 0); emettre(SAUTER_SI_NUL, 34);
emettre(CHARGER, 0); emettre(DOUBLER, 0); emettre(FOIS, 0); emettre(EMPILER, 7); emettre(RESTE, 0);
emettre(CHARGER, 1); emettre(PLUS, 0); emettre(RANGER, 1);
emettre(CHARGER, 0); emettre(EMPILER, 1); emettre(MOINS, 0); emettre(RANGER, 0);
emettre(SAUTER, 4);
emettre(ARRET, 0);
ECRIRE executer(), "\n".
