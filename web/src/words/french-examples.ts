// The comments of the examples, a line at a time, so that the lines keep their numbers.

export const FRENCH_COMMENTS = new Map<string, string>([
  [
    "The shape of every program: its data, then its code,",
    "La forme de tout programme : ses données, puis son code,",
  ],
  [
    "which reads, prints and exits by system calls.",
    "qui lit, écrit et se termine par des appels système.",
  ],
  ["print the string at $a0", "écrire la chaîne en $a0"],
  ["read a line into the buffer", "lire une ligne dans le tampon"],
  ["$v0 is still 4", "$v0 vaut toujours 4"],
  ["exit", "terminer"],
  [
    "Recursion and the calling convention: reads n, and prints row n of Pascal's triangle.",
    "Récursion et convention d'appel : lit n, et écrit la ligne n du triangle de Pascal.",
  ],
  [
    "A routine may destroy $a0-$a3, $v0, $v1 and $t0-$t9. It gives back $s0-$s7 and $sp as it found",
    "Une routine peut détruire $a0-$a3, $v0, $v1 et $t0-$t9. Elle rend $s0-$s7 et $sp intacts,",
  ],
  [
    "them, and one that calls another must keep $ra, which `jal` overwrites.",
    "et si elle en appelle une autre, elle doit garder $ra, que `jal` écrase.",
  ],
  ["read an integer", "lire un entier"],
  ["print an integer", "écrire un entier"],
  ["a blank, or a newline after the last", "une espace, ou un saut de ligne après le dernier"],
  ["print a character", "écrire un caractère"],
  [
    "$v0 = the number of ways to choose $a1 things among $a0.",
    "$v0 = le nombre de façons de choisir $a1 objets parmi $a0.",
  ],
  ["The frame:  12($sp)  $ra", "Le cadre :  12($sp)  $ra"],
  ["0($sp)  the result of the first call", "0($sp)  le résultat du premier appel"],
  ["leave the last thing out", "laisser le dernier objet"],
  ["or take it", "ou le prendre"],
  [
    "MARS's macros, and a linked list on the heap: reads integers up to a 0, and prints them in order.",
    "Les macros de MARS, et une liste chaînée dans le tas : lit des entiers jusqu'à 0, et les trie.",
  ],
  ["the fields of a cell", "les champs d'une cellule"],
  ["Each use has a label `text` of its own.", "Chaque emploi a sa propre étiquette `text`."],
  ["the address of the first cell, or 0", "l'adresse de la première cellule, ou 0"],
  [
    "$t0 is the address of the link to change: `first`, or the NEXT of some cell.",
    "$t0 est l'adresse du lien à changer : `first`, ou le NEXT d'une cellule.",
  ],
  ["sbrk: $v0 is the address of $a0 new bytes", "sbrk : $v0 est l'adresse de $a0 nouveaux octets"],
  [
    "Floating point: reads a positive number, and prints Newton's steps toward its square root.",
    "Virgule flottante : lit un nombre positif, et approche sa racine par la méthode de Newton.",
  ],
  [
    "A double takes two registers, and is named by the even one. A comparison sets a flag, which",
    "Un double occupe deux registres, et porte le nom du pair. Une comparaison lève un drapeau, que",
  ],
  ["`bc1t` and `bc1f` test.", "`bc1t` et `bc1f` testent."],
  ["read a double into $f0", "lire un double dans $f0"],
  ["(1 + x) / 2 is never below the root", "(1 + x) / 2 n'est jamais sous la racine"],
  ["print the double in $f12", "écrire le double de $f12"],
  ["the mean of the guess and of x / guess", "la moyenne de l'estimation et de x / estimation"],
  ["the guesses fall until rounding stops them", "les estimations baissent, jusqu'à l'arrondi"],
  [
    "An exception handler: a number is doubled until `add` overflows, and the program goes on.",
    "Un gestionnaire d'exceptions : un nombre double jusqu'à ce que `add` déborde, et on continue.",
  ],
  [
    "On a fault the processor notes its cause in register 13 of coprocessor 0 and its address in",
    "Sur une faute, le processeur note sa cause dans le registre 13 du coprocesseur 0 et son adresse",
  ],
  [
    "register 14, then jumps to 0x80000180. Only $k0 and $k1 are free there.",
    "dans le registre 14, puis saute en 0x80000180. Seuls $k0 et $k1 y sont libres.",
  ],
  [
    "bits 2 to 6 hold the cause, which is 12 for an overflow",
    "les bits 2 à 6 donnent la cause : 12 pour un débordement",
  ],
  [
    "`sw` to a label needs $at, which the program may be using",
    "`sw` vers une étiquette emploie $at, qui sert peut-être",
  ],
  [
    "go on after the instruction, or it would fault again",
    "reprendre après l'instruction, sinon elle refait la faute",
  ],
  ["exit with the status in $a0", "terminer avec le code de $a0"],
  [
    "Snake, on the bitmap display and the memory-mapped keyboard.",
    "Le serpent, sur l'écran bitmap et le clavier projeté en mémoire.",
  ],
  [
    "The arrows, w a s d or z q s d steer; x gives up. In MARS, connect the keyboard and a display of",
    "Les flèches, z q s d ou w a s d le dirigent ; x abandonne. Dans MARS, branchez le clavier et un",
  ],
  ["256 by 256 in units of 8.", "écran de 256 sur 256, en unités de 8."],
  [
    "The picture is also the game's map: the colour of the pixel ahead says what the snake meets.",
    "L'image sert aussi de carte : la couleur du pixel suivant dit ce que le serpent rencontre.",
  ],
  ["bytes from a pixel to the one below it", "les octets d'un pixel à celui du dessous"],
  ["of the whole picture, and of the ring", "de toute l'image, et de l'anneau"],
  [
    "its control word; the key is in the next",
    "son mot de contrôle ; la touche est dans le suivant",
  ],
  ["first, so that it is at 0x10010000", "en premier, pour être en 0x10010000"],
  [
    "where each part of the snake is, as offsets in the screen",
    "la place de chaque morceau du serpent dans l'écran",
  ],
  [
    "A key, then the way that it leads. An arrow sends three bytes, of which the last is A, B, C or D.",
    "Une touche, puis sa direction. Une flèche envoie trois octets, dont le dernier est A, B, C ou D.",
  ],
  [
    "$s0: the head's place in the ring   $s1: the tail's   $s2: the way ahead   $s3: the apples eaten",
    "$s0 : la tête dans l'anneau   $s1 : la queue   $s2 : la direction   $s3 : les pommes mangées",
  ],
  ["row 16, column 8", "ligne 16, colonne 8"],
  [
    "each apple takes 4 ms off the wait, down to 50",
    "chaque pomme ôte 4 ms à l'attente, jusqu'à 50",
  ],
  ["the head moves on", "la tête avance"],
  [
    "and so does the tail, unless the snake has eaten",
    "la queue aussi, sauf si le serpent a mangé",
  ],
  ["it fills the field", "il remplit le terrain"],
  ["counts along a side", "parcourt un côté"],
  ["the top row", "la ligne du haut"],
  ["the bottom row", "la ligne du bas"],
  ["the left column", "la colonne de gauche"],
  ["the right column", "la colonne de droite"],
  [
    "Tries pixels at random until one is free.",
    "Essaie des pixels au hasard jusqu'à en trouver un libre.",
  ],
  [
    "Given the way ahead in $a0, gives in $v0 the way that the player asks for, or 0 to give up.",
    "Avec la direction dans $a0, rend dans $v0 celle que demande le joueur, ou 0 s'il abandonne.",
  ],
  ["no key is waiting", "aucune touche n'attend"],
  ["it means nothing to us", "elle ne nous dit rien"],
  ["a snake cannot turn back", "un serpent ne fait pas demi-tour"],
  [
    "An adding machine, on the digits and the keypad of MARS's Digital Lab Sim.",
    "Une machine à additionner, sur les afficheurs et le pavé du Digital Lab Sim de MARS.",
  ],
  [
    "The keys 0 to 9 enter a number of two digits, a adds it to the total, c clears it, and f ends.",
    "Les touches 0 à 9 donnent un nombre de deux chiffres, a l'ajoute au total, c efface, f termine.",
  ],
  ["offsets from 0xffff0000", "à partir de 0xffff0000"],
  ["the total", "le total"],
  ["the key that was last down", "la dernière touche enfoncée"],
  ["the number being entered", "le nombre en cours de saisie"],
  ["its last digit", "son dernier chiffre"],
  ["a key counts once, however long it is held", "une touche compte une fois, même maintenue"],
  ["Gives in $v0 the key that is down, or -1.", "Rend dans $v0 la touche enfoncée, ou -1."],
  ["milliseconds: no finger is faster", "millisecondes : aucun doigt n'est plus rapide"],
  ["the row's bit", "le bit de la ligne"],
  ["27 for the first column, 24 for the last", "27 pour la première colonne, 24 pour la dernière"],
  [
    "Adds two vectors, in the order in which one would think of it.",
    "Additionne deux vecteurs, dans l'ordre qui vient à l'esprit.",
  ],
  [
    "Fills a matrix of 32 x 32 words by rows, then adds it up by columns.",
    "Remplit par lignes une matrice de 32 x 32 mots, puis en fait la somme par colonnes.",
  ],
  [
    "Transposes a matrix of 32 x 32 words, a square tile at a time.",
    "Transpose une matrice de 32 x 32 mots, une tuile carrée à la fois.",
  ],
  [
    "It reads the side of a tile: 1, 2, 4, 8, 16 or 32.",
    "Il lit le côté d'une tuile : 1, 2, 4, 8, 16 ou 32.",
  ],
  ["the words copied", "les mots copiés"],
  ["the tile's first row", "la première ligne de la tuile"],
  ["and its first column", "et sa première colonne"],
  ["source[row][column]", "source[ligne][colonne]"],
  ["target[column][row]", "target[colonne][ligne]"],
  [
    "Three branches: one that alternates, a short loop's, and a long loop's.",
    "Trois branchements : un qui alterne, celui d'une boucle courte, celui d'une boucle longue.",
  ],
  [
    "A first program: variables, input, a loop and output.",
    "Un premier programme : des variables, une lecture, une boucle et une écriture.",
  ],
  ["The towers of Hanoi: a recursive procedure.", "Les tours de Hanoï : une procédure récursive."],
  [
    "To move a tower, clear away all but its largest disc, move that one, and put the rest on top.",
    "Pour déplacer une tour : dégager son plus grand disque, le déplacer, puis poser le reste dessus.",
  ],
  [
    "Merge sort: open arrays, and nested routines that use their parent's variables.",
    "Tri fusion : tableaux ouverts, et routines imbriquées qui emploient les variables du parent.",
  ],
  ["Sorts the first n elements of t.", "Trie les n premiers éléments de t."],
  [
    "Both halves are sorted. The left one is set aside, then merged back with the right one.",
    "Les deux moitiés sont triées. La gauche est mise de côté, puis fusionnée avec la droite.",
  ],
  [
    "Draws the Mandelbrot set with integers only: a number x is held as x * UN.",
    "Dessine l'ensemble de Mandelbrot avec des entiers : un nombre x est représenté par x * UN.",
  ],
  [
    "How many times z := z * z + c runs before z leaves the circle of radius 2.",
    "Combien de fois on calcule z := z * z + c avant que z sorte du cercle de rayon 2.",
  ],
  [
    "Solves a sudoku by backtracking. It always tries the square with the fewest possible digits",
    "Résout un sudoku par retour arrière. Il essaie d'abord la case qui a le moins de chiffres",
  ],
  [
    "first, which makes even hard grids quick. In the input, `.` or `0` is an empty square.",
    "possibles, ce qui le rend rapide. Dans l'entrée, `.` ou `0` est une case vide.",
  ],
  [
    "Which digits each row, column and box already holds.",
    "Les chiffres que contient déjà chaque ligne, colonne et carré.",
  ],
  [
    "Writes a digit in a square, or with VIDE rubs one out.",
    "Écrit un chiffre dans une case, ou l'efface avec VIDE.",
  ],
  [
    "Finds the empty square with the fewest possible digits. False if the grid is full.",
    "Trouve la case vide qui a le moins de chiffres possibles. Faux si la grille est pleine.",
  ],
  [
    "If there is no solution, the grid is left as it was found.",
    "S'il n'y a pas de solution, la grille reste telle quelle.",
  ],
  [
    "False if the input is too short, or if two of its digits clash.",
    "Faux si l'entrée est trop courte, ou si deux de ses chiffres se contredisent.",
  ],
  [
    "Counts the words of the input in a search tree, then lists them in alphabetical order.",
    "Compte les mots de l'entrée dans un arbre de recherche, puis les écrit par ordre alphabétique.",
  ],
  [
    "No type is written but the record's own: the others are inferred.",
    "Seul le type de l'enregistrement est écrit : les autres sont inférés.",
  ],
  [
    "Reads a formula in x, such as (x + 1) * (x + 2), and prints its derivative.",
    "Lit une formule en x, comme (x + 1) * (x + 2), et écrit sa dérivée.",
  ],
  [
    "A small compiler in itself: a recursive-descent parser, a tree, rewriting and printing.",
    "C'est un petit compilateur : descente récursive, arbre, réécriture et impression.",
  ],
  [
    "The sign is '+' or '*' for an operation, 'x' for the variable, and 'n' for a number.",
    "Le signe est '+' ou '*' pour une opération, 'x' pour la variable, et 'n' pour un nombre.",
  ],
  [
    "A queue of three cells. Each one that leaves it is garbage, which the collector frees.",
    "Une file de trois cellules. Celle qui en sort est libérée par le ramasse-miettes.",
  ],
  ["These two simplify what they build.", "Ces deux-ci simplifient ce qu'elles construisent."],
  [
    "The primes below 100, by the sieve of Eratosthenes.",
    "Les nombres premiers inférieurs à 100, par le crible d'Ératosthène.",
  ],
  [
    "Reads a line, and gives each of its characters a Huffman code.",
    "Lit une ligne, et donne un code de Huffman à chacun de ses caractères.",
  ],
  [
    "The trees are kept in order, the lightest first.",
    "Les arbres restent triés, le plus léger d'abord.",
  ],
  [
    "Gives the number of bits that the letters of this tree take in all.",
    "Rend le nombre de bits que prennent en tout les lettres de cet arbre.",
  ],
  ["Whose `else` is it?", "À qui est ce `else` ?"],
  ["The grammar does not say, so no method", "La grammaire ne le dit pas, donc aucune"],
  ["suits it.", "méthode ne lui convient."],
  ["To give it to the nearest `if`,", "Pour le donner au `if` le plus proche,"],
  ["remove the two # below.", "ôtez les deux # ci-dessous."],
  ["Sums and products, without left", "Sommes et produits, sans récursivité"],
  ["recursion, for an LL(1) parser.", "à gauche, pour un analyseur LL(1)."],
  [
    "A calculator: one line, one result. After an error it goes on with the next line.",
    "Une calculatrice : une ligne, un résultat. Après une erreur, elle passe à la suivante.",
  ],
  ["The multiples of three, in binary.", "Les multiples de trois, en binaire."],
  ["A state is the remainder of the", "Un état est le reste du nombre"],
  ["number read so far.", "lu jusque-là."],
  ["The longest match wins,", "Le plus long lexème gagne,"],
  ["and then the first rule.", "puis la première règle."],
  ["No regular expression describes nested", "Aucune expression régulière ne décrit des"],
  ["comments, so an entry point calls itself.", "commentaires imbriqués : la règle s'appelle."],
]);

/** The text of a comment on this line: after its opening sign or its indent, up to any closing sign. */
const COMMENT = /^(.*?(?:#|\/\/|\/\*|\(\*) +| +)(\S.*?)( \*[/)])?$/;

export function commentOn(line: string): string {
  return COMMENT.exec(line)?.[2] ?? "";
}

export function withFrenchComments(text: string): string {
  const translate = (line: string) => {
    const comment = commentOn(line);
    const start = line.lastIndexOf(comment);
    const french = FRENCH_COMMENTS.get(comment) ?? comment;
    return line.slice(0, start) + french + line.slice(start + comment.length);
  };
  return text.split("\n").map(translate).join("\n");
}
