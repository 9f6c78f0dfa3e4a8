/* NON may start any operand, and takes all that binds tighter than ET. */
VAR zero, un := 1;
ECRIRE NON un = 2, 5 + NON zero + 1, un = NON zero ET zero, NON NON 7, -NON zero, - -3, "\n".
