/* Exercice 3 : nombres parfaits et palindromes */
VAR n;

FONCTION somme_diviseurs(x)
{
  VAR d, s := 0;
  POUR d DE 1 À x / 2 FAIRE
  {
    SI (x % d = 0) ALORS s := s + d
  };
  RETOURNER (s)
}

FONCTION miroir(x)
{
  VAR r := 0;
  RÉPÉTER
    r := (r * 10) + (x % 10);
    x := x / 10
  JUSQU'À (x = 0);
  RETOURNER (r)
}

POUR n DE 2 À 500 FAIRE
  SI (somme_diviseurs(n) = n) ALORS ÉCRIRE n, " ";
ÉCRIRE "\n";
POUR n DE 30 À 1 PAS -1 FAIRE
  SI (miroir(n * n) = n * n) ET NON (n < 10) ALORS ÉCRIRE n * n, " ";
ÉCRIRE "\n"
.
