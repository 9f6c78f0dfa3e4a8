// Tight loops over arrays of integers. A random body is seldom small and regular enough for the
// passes that unroll a loop, test its checks beforehand or turn its indexes into pointers.
#include "compiler/random/minilang/generator.h"

// Small algorithms on an array of integers, as students write them.
static const char *const classics[] = {
    // Insertion sort.
    "POUR a DE 1 A taille(%1$s) - 1 FAIRE {\n@>c := %1$s[a]; b := a - 1;\n"
    "TANTQUE b >= 0 ET %1$s[b] > c FAIRE { %1$s[b + 1] := %1$s[b]; b := b - 1 };\n"
    "%1$s[b + 1] := c\n@<}",
    // Reversal.
    "b := taille(%1$s) - 1;\nTANTQUE a < b FAIRE {\n@>c := %1$s[a]; %1$s[a] := %1$s[b];\n"
    "%1$s[b] := c; a := a + 1; b := b - 1\n@<}",
    // Binary search.
    "b := taille(%1$s) - 1;\nTANTQUE a <= b FAIRE {\n@>c := (a + b) / 2;\n"
    "SI %1$s[c] < @e ALORS a := c + 1 SINON b := c - 1\n@<}",
    // Sieve.
    "POUR a DE 2 A taille(%1$s) - 1 FAIRE {\n@>b := a * a;\n"
    "TANTQUE b < taille(%1$s) FAIRE { %1$s[b] := %1$s[b] + a; b := b + a }\n@<}",
    // Prefix sums, and a shift each way.
    "POUR a DE 1 A taille(%1$s) - 1 FAIRE %1$s[a] := %1$s[a] @o %1$s[a - 1]",
    "POUR a DE 0 A taille(%1$s) - 2 FAIRE { %1$s[a] := %1$s[a + 1]; @s }",
    "POUR a DE taille(%1$s) - 1 A 1 PAS -1 FAIRE %1$s[a] := %1$s[a - 1] + @e",
    // Filling, a maximum, a search, and a recurrence whose variables rotate.
    "POUR a DE 0 A taille(%1$s) - 1 FAIRE %1$s[a] := a * @e + @e",
    "POUR a DE 0 A taille(%1$s) - 1 FAIRE SI %1$s[a] > %1$s[b] ALORS b := a",
    "POUR a DE 1 A taille(%1$s) - 1 FAIRE SI NON (%1$s[b] @r %1$s[a]) ALORS b := a",
    "TANTQUE a < taille(%1$s) ET %1$s[a] <> @e FAIRE a := a + 1",
    "{ VAR n; POUR n DE 0 A taille(%1$s) - 1 FAIRE { c := a + %1$s[n]; a := b; b := c } }",
    // Digits, and Euclid's algorithm.
    "a := %1$s[0];\nTANTQUE a <> 0 FAIRE { b := b + a %% 10; a := a / 10 }",
    "a := %1$s[0]; b := @e;\nTANTQUE b <> 0 FAIRE { c := a %% b; a := b; b := c }",
};

static bool is_short_integer_array(const MinilangGenerator *generator, const RandomSymbol *symbol,
                                   const void *context) {
    (void)generator, (void)context;
    return symbol->type->element == &integer_type && symbol->type->length <= LONGEST_LOOPED_ARRAY;
}

void emit_classic_loop(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    const RandomSymbol *array =
        pick_symbol(generator, SYMBOL_VARIABLE, is_short_integer_array, NULL);
    if (!array || !can_afford(writer, (uint64_t)LONGEST_LOOPED_ARRAY * 2 * LEAST_BODY_COST)) {
        emit_counted_loop(generator);
        return;
    }
    writer->budget.repeats *= LONGEST_LOOPED_ARRAY;
    spend(writer, LEAST_BODY_COST);
    emit(writer, "{\n@>VAR a, b, c;\n");
    emit(writer, DICE_ITEM(&writer->dice, classics), array->name);
    writer->budget.repeats /= LONGEST_LOOPED_ARRAY;
    emit(writer, "%s\n@<}", ONE_OF(writer, "", ";\n@p := a + b", ";\nECRIRE a, b, c, \" \""));
}

// Each runs the body `$4` with `a` between `$1` and `$2`, by a step of 1, `$3` or `step`.
static const char *const kernel_loops[] = {
    "POUR a DE $1 A $2 FAIRE $4",
    "POUR a DE $1 A $2 FAIRE $4",
    "POUR a DE $2 A $1 PAS -1 FAIRE $4",
    "POUR a DE $1 A $2 PAS $3 FAIRE $4",
    "POUR a DE $2 A $1 PAS -$3 FAIRE $4",
    "a := $1; TANTQUE a <= $2 FAIRE { $4; a := a + step }",
    "a := $1; TANTQUE a < $2 FAIRE { $4; a := a + step }",
    "a := $2; TANTQUE a >= $1 FAIRE { $4; a := a - step }",
    "a := $1; REPETER $4; a := a + $3 JUSQUA a > $2",
    "a := $1; REPETER $4; a := a + step JUSQUA a > $2 OU b = 7",
    "a := $2; REPETER $4; a := a - 1 JUSQUA a <= $1",
};

// Each takes an array that `a` may index, and another array, which may be the same one.
static const char *const kernel_bodies[] = {
    "b := b * 3 + $1[a]",
    "$1[a] := a @o c",
    "$1[a] := $1[a] @o $2[0]",
    "$2[0] := $2[0] + $1[a]",
    "{ b := b + $1[a]; $2[a % taille($2)] := b }",
    "{ $1[a] := b; b := b + c }",
    "{ SI a < taille($2) ALORS $1[a] := $2[a] + 1 }",
    "{ SI 2 * a + 1 < taille($2) ALORS b := b + $2[2 * a + 1] }",
    "{ SI a > 0 ALORS $1[a] := $1[a] - $1[a - 1] }",
    "{ SI $1[a] @r c ALORS SORTIR; b := b + a }",
    "{ SI $1[a] @r b ALORS b := $1[a] }",
    "$1[taille($1) - 1 - a] := $1[a] + 1",
    "{ b := (b + $1[a] % 2 + 1) % 5; c := c + b }",
    "{ VAR old := b; b := c; c := old; $1[a] := b }",
    "{ SI c >= 0 ET c < taille($1) ALORS b := b + $1[c] }",
    "{ SI c >= 0 ET c < 10 ALORS b := b + (c + 1) % 7 }",
    "b := b * 3 + a % 6 + a % 18",
    "b := b * 3 + a * (-1073741824)",
    "b := b + a * c + a * 1000000007",
    "b := b + $1[a] / @d",
    "b := b + $1[a] * $2[0]",
    "{ b := b - $1[a] * a; c := c + b }",
    "b := b + $1[a] * c + a * a - c * $2[0]",
    "c := $1[a] * b + c * c + a * b + b / @d",
    "{ VAR d := @d; b := b + $1[a] / d; c := c + $1[a] % d }",
    "{ SI $1[a] % 3 = 0 ALORS b := b + 1; SI a % 5 <> 0 ALORS c := c - 1 }",
    "{ SI $1[a] @r c ALORS { b := a; c := c + 2 } SINON c := c - a }",
    "{ SI a + 1 < taille($1) ET $1[a] @r c ET $1[a + 1] @r b ALORS b := b + a }",
    "{ VAR d := b * 5 + a; SI $1[a] @r c ALORS $2[0] := d; b := b + 1 }",
    "{ SI $1[a] >= @e ET $1[a] < @e ALORS b := b + a; SI c < 0 OU c > 9 ALORS c := a }",
    "{ SI a >= 2 ET a <= 5 ALORS b := b + 1 SINON SI b > -4 ET b < taille($1) ALORS ECRIRE b }",
    "{ SI b @r c ALORS b := $1[a] + $2[0] SINON { c := $1[a] * 3; $2[0] := $2[0] + c } }",
    "b := b + c * $1[a] * step + a * c * c",
    "@p := $1[a] + @e",
    "ECRIRE $1[a], \" \"",
};

// The bounds are valid indexes, unless a risk is taken, but the first may be past the last.
static const char *kernel_bound(SampleWriter *writer, const RandomSymbol *array, bool is_last) {
    int32_t length = array->type->length, beyond = writer->risk && chance(writer, 20);
    Text *output = divert(writer);
    if (length == 0 && is_last)
        emit(writer, "(taille(%s) - 1 + %d)", array->name, beyond);
    else if (length == 0)
        emit_value(writer, -beyond);
    else if (chance(writer, 30))
        emit_value(writer, between(writer, 0, length - 1));
    else
        emit_value(writer, is_last ? length - 1 + beyond : -beyond);
    return end_diversion(writer, output);
}

void emit_kernel_loop(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    const RandomSymbol *array =
        pick_symbol(generator, SYMBOL_VARIABLE, is_short_integer_array, NULL);
    const RandomSymbol *other =
        pick_symbol(generator, SYMBOL_VARIABLE, is_short_integer_array, NULL);
    if (!array || !can_afford(writer, (uint64_t)LONGEST_LOOPED_ARRAY * 4)) {
        emit_counted_loop(generator);
        return;
    }
    emit(writer, "{\n@>VAR a, b := %s, c := @e", ONE_OF(writer, "0", "@e"));
    emit(writer, "%s, step := ", ONE_OF(writer, "", "", " * 1000003"));
    emit_value(writer, between(writer, 1, 4));
    emit(writer, ";\n");
    const char *first = kernel_bound(writer, array, false),
               *last = kernel_bound(writer, array, true);
    const char *body = substitute(writer, DICE_ITEM(&writer->dice, kernel_bodies),
                                  (const char *[]){array->name, other->name});
    const char *stride = ONE_OF(writer, "1", "2", "3", "4");
    writer->budget.repeats *= LONGEST_LOOPED_ARRAY;
    spend(writer, 4);
    emit(writer, "%s",
         substitute(writer, DICE_ITEM(&writer->dice, kernel_loops),
                    (const char *[]){first, last, stride, body}));
    writer->budget.repeats /= LONGEST_LOOPED_ARRAY;
    emit(writer, ";\n%s\n@<}",
         ONE_OF(writer, "@p := b + (c + 1) / 3", "ECRIRE b, \" \"", "ECRIRE a, b, c, \" \""));
}
