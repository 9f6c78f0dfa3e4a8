// The syntax errors that are recognised alike in Tiger and CTigre. See compiler/front/mistake.h.
#pragma once

#include "compiler/front/mistake.h"

// `=` for `:=`, and a `;` with no expression after it. Gives whether it reported one.
bool family_explain_sign(const Mistake *mistake);
// Reports an `else` that comes after a sequence. The caller then says how to group one.
bool family_explain_else(const Mistake *mistake);
// Whether a `{` stands where C would open a block.
bool family_opens_block_with_brace(const Mistake *mistake);
// Whether `array of` stands where only a type's name can.
bool family_has_unnamed_array(const Mistake *mistake);
// Whether the refused token follows `var name` or `var name : type`.
bool family_follows_variable(const Mistake *mistake);
