/* The patterns that the scanners share; flex reads this file before each of them. The source is
 * UTF-8 whose accents are composed, so a letter with an accent is a fixed string of bytes. */

/* Tab, line and page ends; no-break, thin and zero-width spaces; the soft hyphen; a stray mark. */
BLANK       [ \t\n\v\f]|\xc2[\xa0\xad]|\xe2\x80[\x80-\x8f\xa8\xa9\xaf]|\xe2\x81[\x9f\xa0]|\xe3\x80\x80|\xef\xbb\xbf
/* U+00C0 to U+024F without the signs for times and divide, U+1E00 to U+1EFF, and ligatures. */
ACCENTED    \xc3[\x80-\x96\x98-\xb6\xb8-\xbf]|[\xc4-\xc8][\x80-\xbf]|\xc9[\x80-\x8f]|\xe1[\xb8-\xbb][\x80-\xbf]|\xef\xac[\x80-\x84]
MINUS       -|−|–|—|‐|‑

/* Any byte but those of a curly quote, whose UTF-8 starts with E2 80. */
QUOTE       “|”|„
IN_QUOTES   [^"\\\xe2]|\xe2[^\x80]|\xe2\x80[^\x9c\x9d]
APOSTROPHE  '|‘|’
IN_APOSTROPHES  [^'\\\n\xe2]|\xe2[^\x80]|\xe2\x80[^\x98\x99]
/* It stops at another `(*`, or many of them without an end would take quadratic time. */
PASCAL_COMMENTED    ([^*(]|"("+[^*(]|"*"+[^*()])*
