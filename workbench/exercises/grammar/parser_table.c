// Hands the cells of a parser's table to their checker. Its rows tell which kind it is: those of an
// LL(1) table are nonterminals, and those of an LR table are states.
#include "workbench/exercises/grammar/parts.h"

// A state may be called as a nonterminal is, but only an LR table has gotos or items.
static bool is_ll1(GrammarCheck *check, const AnswerTable *table) {
    for (uint32_t column = 1; column < table->titles.count; column++)
        if (grammar_is_nonterminal(
                check->grammar, lexicon_symbol(&check->lexicon, table->titles.items[column].text)))
            return false;
    if (loose_starts(table->titles.items[0].text, STATE_WORDS))
        return false;
    FOR_EACH (row, &table->rows)
        if (grammar_is_nonterminal(check->grammar,
                                   lexicon_symbol(&check->lexicon, row->items[0].text)))
            return true;
    return false;
}

// A nonterminal, or a state of the answer. NO_NUMBER after an error.
static uint32_t read_row(GrammarCheck *check, Phrase name, bool is_nonterminal) {
    if (!is_nonterminal)
        return lr_answer_state(check->marking, &check->lr, name, name.text);
    uint32_t symbol = lexicon_symbol(&check->lexicon, name.text);
    if (grammar_is_nonterminal(check->grammar, symbol))
        return symbol;
    marking_unreadable(check->marking, name, "`%.40s` is not a nonterminal of the grammar",
                       name.text);
    return NO_NUMBER;
}

static uint32_t read_column(GrammarCheck *check, Phrase title) {
    uint32_t symbol = lexicon_symbol(&check->lexicon, title.text);
    if (symbol == NO_NUMBER && *title.text && !loose_is(title.text, ITEM_WORDS "|ε"))
        marking_unreadable(check->marking, title, "`%.40s` is not a symbol of the grammar",
                           title.text);
    return symbol;
}

static void read_cell(GrammarCheck *check, bool has_rules, uint32_t row, uint32_t symbol,
                      Phrase cell) {
    if (row == NO_NUMBER || symbol == NO_NUMBER)
        return;
    if (!has_rules)
        check_lr_cell(check, row, symbol, cell);
    else if (grammar_is_terminal(check->grammar, symbol))
        check_ll1_cell(check, row, symbol, cell);
}

static void read_list(GrammarCheck *check, AnswerTable *table, bool has_rules) {
    table_join_rows(check->arena, table, 1);
    uint32_t owner = NO_NUMBER;
    FOR_EACH (row, &table->rows) {
        owner = *row->items[0].text ? read_row(check, row->items[0], has_rules) : owner;
        read_cell(check, has_rules, owner, read_column(check, row->items[1]), row->items[2]);
    }
}

// A blank cell is an error entry, unless its whole row is left for later.
static void read_matrix(GrammarCheck *check, AnswerTable *table, bool has_rules) {
    table_join_rows(check->arena, table, 0);
    bool is_asked = check->demand == (has_rules ? DEMAND_LL1 : DEMAND_LR);
    uint32_t *owners = NEW_ARRAY(check->arena, uint32_t, table->rows.count + 1);
    for (uint32_t index = 0; index < table->rows.count; index++)
        owners[index] = read_row(check, table->rows.items[index].items[0], has_rules);
    for (uint32_t column = 1; column < table->titles.count; column++) {
        uint32_t symbol = read_column(check, table->titles.items[column]);
        bool has_items = symbol == NO_NUMBER && !has_rules &&
                         loose_is(table->titles.items[column].text, ITEM_WORDS);
        for (uint32_t index = 0; index < table->rows.count; index++) {
            const Phrases *row = &table->rows.items[index];
            if (has_items && owners[index] != NO_NUMBER)
                check_lr_items(check, owners[index], row->items[column]);
            else if (is_asked || !table_is_blank_row(row, 1))
                read_cell(check, has_rules, owners[index], symbol, row->items[column]);
        }
    }
}

void check_parser_table(GrammarCheck *check, AnswerTable *table) {
    bool is_list = table->titles.count == 3 && loose_is(table->titles.items[2].text, "action");
    (is_list ? read_list : read_matrix)(check, table, is_ll1(check, table));
}
