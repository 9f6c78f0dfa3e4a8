#include "compiler/minilang/minilang.h"

#include "compiler/minilang/words.h"

const Language MINILANG = {
    .name = "minilangage",
    .suffix = ".ml",
    .syntax = &MINILANG_SYNTAX,
    .outline = minilang_outline,
    .check = minilang_check,
    .lower = minilang_lower,
    .plan_format = minilang_plan_format,
    .describe = minilang_describe,
    .glossary = MINILANG_GLOSSARY,
};
