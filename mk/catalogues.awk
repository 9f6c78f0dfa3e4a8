# Turns the files po/LANGUAGE/*.po into the tables of base/messages.c. It counts bytes, so it runs
# with LC_ALL=C. The files of a language come together.

function fail(reason) {
    printf "%s:%d: error: %s\n", FILENAME, FNR, reason >"/dev/stderr"
    has_failed = 1
    exit 1
}

# The bytes that the inside of a C string stands for.
function decode(text,    decoded, at, letter) {
    for (decoded = ""; (at = index(text, "\\")); text = substr(text, at + 2)) {
        letter = substr(text, at + 1, 1)
        if (!(letter in ESCAPES))
            fail("unknown escape \\" letter)
        decoded = decoded substr(text, 1, at - 1) ESCAPES[letter]
    }
    return decoded text
}

function read_header(text) {
    if (!match(text, /plural=[^;]*/))
        fail("the header has no plural rule")
    plural_rule = substr(text, RSTART + 7, RLENGTH - 7)
}

# An entry is in `strings`: the message at 0, then each form of its translation.
function end_entry(    key, form, is_whole) {
    key = decode(strings[0])
    is_whole = form_count > 0 && !is_fuzzy
    for (form = 1; form <= form_count; form++)
        is_whole = is_whole && strings[form] != ""
    if (is_whole && key == "") {
        read_header(strings[1])
    } else if (is_whole && !(key in literals)) {
        keys[++count] = key
        for (form = 0; form <= form_count; form++) {
            literals[key] = literals[key] " \"" strings[form] "\\0\""
            sizes[key] += length(decode(strings[form])) + 1
        }
    }
    split("", strings)
    form_count = is_fuzzy = 0
}

# Shell sort. Joining a key to "" keeps awk from comparing numbers.
function sort_keys(    gap, sorted, at, moved) {
    for (gap = int(count / 2); gap > 0; gap = int(gap / 2))
        for (sorted = gap + 1; sorted <= count; sorted++) {
            moved = keys[sorted]
            for (at = sorted; at > gap && keys[at - gap] "" > moved ""; at -= gap)
                keys[at] = keys[at - gap]
            keys[at] = moved
        }
}

function end_language(    name, at, offset) {
    sort_keys()
    name = toupper(language)
    print "static const char " name "_STRINGS[] ="
    for (at = 1; at <= count; at++)
        print "   " literals[keys[at]]
    print "    \"\";\n\nstatic const uint32_t " name "_OFFSETS[] = {"
    for (at = 1; at <= count; offset += sizes[keys[at++]])
        print "    " (offset + 0) ","
    print "};\n\nstatic uint32_t " language "_plural_form(uint64_t n) {"
    print "    (void)n;\n    return " plural_rule ";\n}\n"
    rows = rows sprintf("    {\"%s\", %s_STRINGS, %s_OFFSETS, %d, %s_plural_form},\n",
                        language, name, name, count, language)
    split("", literals)
    split("", sizes)
    count = 0
}

BEGIN {
    ESCAPES["n"] = "\n"; ESCAPES["t"] = "\t"; ESCAPES["\""] = "\""; ESCAPES["\\"] = "\\"
    print "// Made from po/ by mk/catalogues.awk.\n"
}

form_count && (FNR == 1 || /^(#|msgid )/) { end_entry() }

FNR == 1 {
    depth = split(FILENAME, path, "/")
    if (language != "" && language != path[depth - 1])
        end_language()
    language = path[depth - 1]
}

/^#,.*fuzzy/ { is_fuzzy = 1 }
/^#/ || /^[ \t\r]*$/ { next }
!/^(msgid |msgid_plural |msgstr |msgstr\[[0-9]\] )?".*"[ \t\r]*$/ { fail("this line is not understood") }
/%[0-9]+\$/ { fail("printf has no numbered arguments on Windows") }
/<PRI/ { fail("a message cannot use the macros of inttypes.h") }
/^msgid / { current = 0 }
/^msgid_plural / { current = "unused" }
/^msgstr/ { current = ++form_count }

{
    match($0, /".*"/)
    strings[current] = strings[current] substr($0, RSTART + 1, RLENGTH - 2)
}

END {
    if (has_failed)
        exit 1
    end_entry()
    end_language()
    print "static const Catalogue CATALOGUES[] = {\n" rows "};"
}
