#include "compiler/front/syntax.h"

#include <string.h>

#include "base/messages.h"
#include "compiler/front/repair.h"

enum { QUOTES_TRIED = 8 };

static Scanner scan_once(const Syntax *syntax, Unit *unit, Arena *arena, uint32_t unclosed_quote) {
    Scanner scanner = {.unit = unit, .token_arena = arena, .unclosed_quote = unclosed_quote};
    // Room for a token every other byte spares most sources the copying of a growing vector.
    uint32_t room = MINIMUM(unit->source->length / 2, TOKEN_LIMIT) + 3;
    scanner.tokens = (Tokens){NEW_ARRAY(arena, Token, room), 0, room};
    syntax->scan(&scanner);
    scanner.start = scanner.end = unit->source->length;
    scanner_add(&scanner, TOKEN_END);
    return scanner;
}

static bool is_long_string(const Syntax *syntax, const Source *source, const Token *token) {
    return syntax->kinds[token->kind].token_class == CLASS_STRING &&
           memchr(source->text + token->start, '\n', token->end - token->start);
}

// After a missing quote, opening quotes are read as closing ones, so a word follows them.
static bool touches_word(const Syntax *syntax, const Token *string) {
    return string[1].start == string->end &&
           syntax->kinds[string[1].kind].token_class == CLASS_NAME;
}

// What a scan would find, without reporting it.
typedef struct {
    uint32_t anomalies; // errors, and strings that span lines
    uint32_t long_strings[QUOTES_TRIED], long_string_count;
} ScanSummary;

static ScanSummary summarise_scan(Context *context, const Syntax *syntax, const Source *source,
                                  uint32_t unclosed_quote) {
    Arena arena = {.context = context};
    Diagnostics ignored = {.arena.context = context};
    Unit unit = {source, &arena, &arena, .diagnostics = &ignored, .context = context};
    Scanner scanner = scan_once(syntax, &unit, &arena, unclosed_quote);
    ScanSummary result = {.anomalies = scanner.error_count + scanner.silent_error_count};
    FOR_EACH (token, &scanner.tokens) {
        if (!is_long_string(syntax, source, token))
            continue;
        result.anomalies += 1 + touches_word(syntax, token);
        if (result.long_string_count < QUOTES_TRIED)
            result.long_strings[result.long_string_count++] = token->start;
    }
    diagnostics_release(&ignored);
    arena_release(&arena);
    return result;
}

// Strings may span lines, so one missing quote swaps strings and code in all that follows, and is
// detected only at the end. The error goes to the multi-line string that, if ended at its first
// line, leaves the fewest anomalies.
static uint32_t find_unclosed_quote(Context *context, const Syntax *syntax, const Source *source) {
    ScanSummary plain = summarise_scan(context, syntax, source, NO_OFFSET);
    uint32_t culprit = NO_OFFSET, fewest = plain.anomalies;
    for (uint32_t index = 0; index < plain.long_string_count; index++) {
        uint32_t anomalies =
            summarise_scan(context, syntax, source, plain.long_strings[index]).anomalies;
        if (anomalies < fewest) {
            fewest = anomalies;
            culprit = plain.long_strings[index];
        }
    }
    return culprit;
}

static Tokens scan_with_errors(const Syntax *syntax, Unit *unit, Arena *token_arena) {
    Scanner scanner = scan_once(syntax, unit, token_arena,
                                find_unclosed_quote(unit->context, syntax, unit->source));
    return scanner.is_abandoned ? (Tokens){0} : scanner.tokens;
}

// Most sources are right, and are scanned just once. Gives no tokens if anything is wrong.
static Tokens scan_quickly(const Syntax *syntax, const Unit *unit, Arena *token_arena) {
    Diagnostics ignored = {.arena.context = unit->context};
    Unit dry_run = {unit->source, unit->arena, unit->core_arena, .diagnostics = &ignored,
                    .context = unit->context};
    Scanner scanner = scan_once(syntax, &dry_run, token_arena, NO_OFFSET);
    diagnostics_release(&ignored);
    if (scanner.error_count == 0)
        return scanner.tokens;
    arena_release(token_arena);
    return (Tokens){0};
}

Tokens syntax_scan_quietly(const Syntax *syntax, const Source *source, Arena *arena) {
    Diagnostics ignored = {.arena.context = arena->context};
    Unit unit = {source, arena, arena, .diagnostics = &ignored, .context = arena->context};
    Scanner scanner = scan_once(syntax, &unit, arena, NO_OFFSET);
    if (scanner.error_count) {
        unit.error_lines = unit.guessed_lines = (Bitset){0};
        scanner =
            scan_once(syntax, &unit, arena, find_unclosed_quote(arena->context, syntax, source));
    }
    Token *end = &vector_last(&scanner.tokens);
    if (scanner.is_abandoned)
        end->start = end->end = scanner.tokens.count > 1 ? end[-1].end : 0;
    diagnostics_release(&ignored);
    return scanner.tokens;
}

static bool refuse_foreign(const Syntax *syntax, Unit *unit) {
    const char *verdict =
        common_mistakes_recognise_language(unit->context, syntax->common_mistakes, unit->source);
    if (verdict)
        report_file_error(unit->diagnostics, unit->source->name, "%s", verdict);
    return verdict != NULL;
}

Tokens syntax_scan(const Syntax *syntax, Unit *unit, Arena *token_arena) {
    if (unit->source->length > PROGRAM_SIZE_LIMIT) {
        report_file_error(unit->diagnostics, unit->source->name,
                          "the file is larger than the limit of %d MiB", PROGRAM_SIZE_LIMIT >> 20);
        return (Tokens){0};
    }
    Tokens tokens = scan_quickly(syntax, unit, token_arena);
    if (tokens.count || refuse_foreign(syntax, unit))
        return tokens;
    return scan_with_errors(syntax, unit, token_arena);
}

static void note_guessed_names(const Syntax *syntax, Unit *unit, const Tokens *tokens) {
    FOR_EACH (token, tokens)
        if (syntax->kinds[token->kind].token_class == CLASS_NAME &&
            unit_is_on_guessed_line(unit, token->start))
            map_put_name(unit->arena, &unit->guessed_names, token->text, unit);
}

static bool parse_with_repairs(const Syntax *syntax, Unit *unit, Arena *token_arena) {
    Tokens tokens = syntax_scan(syntax, unit, token_arena);
    if (tokens.count == 0)
        return false;
    if (!syntax->parser->parse(unit, &tokens)) {
        if (!unit->is_repaired && refuse_foreign(syntax, unit))
            return false;
        Tokens repaired = repair_tokens(syntax, unit, &tokens, token_arena);
        if (repaired.count == 0 || !syntax->parser->parse(unit, &repaired))
            return false;
    }
    if (unit->is_repaired)
        note_guessed_names(syntax, unit, &tokens);
    return true;
}

bool syntax_parse(const Syntax *syntax, Unit *unit) {
    Arena token_arena = {.context = unit->context};
    bool has_tree = parse_with_repairs(syntax, unit, &token_arena);
    arena_release(&token_arena);
    if (unit->too_deep.source)
        report_error(unit->diagnostics, unit->too_deep, "limit",
                     "this is nested more deeply than the limit of %d levels", NESTING_LIMIT);
    else if (unit->too_long.source)
        report_error(unit->diagnostics, unit->too_long, "limit",
                     "more than the limit of %d operators, declarations or `else if` in a row",
                     CHAIN_LIMIT);
    return has_tree && !unit->too_deep.source && !unit->too_long.source;
}
