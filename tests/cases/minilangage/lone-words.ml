/* Apart, TANT and QUE are names. So are words that only look like keywords without their accents. */
VAR tant := 1, que := 2, où := 3, dé := 4, à := 5, a := 6, fin := 7, while := 8, œuf := 9;
TANT
    QUE tant < que FAIRE tant := tant + 1;
REPETER que := que - 1 jusqu’à que = 0;
ECRIRE tant, que, où, dé, à, a, fin, while, œuf, " “//” /* */\n". /* after the end */
