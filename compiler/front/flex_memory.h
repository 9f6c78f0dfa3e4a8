// Makes a flex scanner take its memory from the context. A scanner includes this file in `%{ %}`,
// with the options `noyyalloc noyyrealloc noyyfree` and a `Scanner *` for its extra data.
#pragma once

#include "compiler/front/scanner.h"

// Flex's own handler would exit. No allocation gives NULL, so only a bug can get here.
#define YY_FATAL_ERROR(message) ((void)yy_fatal_error, abort())

Scanner *yyget_extra(yyscan_t lexer);

void *yyrealloc(void *memory, yy_size_t size, yyscan_t lexer) {
    return memory_resize(yyget_extra(lexer)->unit->context, memory, size);
}

void *yyalloc(yy_size_t size, yyscan_t lexer) {
    return yyrealloc(NULL, size, lexer);
}

void yyfree(void *memory, yyscan_t lexer) {
    (void)lexer;
    memory_release(memory);
}
