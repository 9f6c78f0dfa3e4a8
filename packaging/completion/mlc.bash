# Bash completion for mlc and mips-sim. It is installed under both names.
# The options come from the program's own --help, so they are never out of date.

_mlc_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@")
}

# _mlc_choices PROGRAM COMMAND OPTION: prints the words that the option takes, if they are few.
_mlc_choices() {
    case $2:$3 in
    grammar:--format | regex:--format | scanner:--format | exercise:--format) echo text json markdown latex dot svg ;;
    grammar:--show) echo rules sets problems states table conflicts compaction examples ambiguity procedures merges pda ;;
    regex:--show) echo tree nfa dfa min regex words operations ;;
    exercise:--level) echo 1 2 3 ;;
    exercise:exercise) echo regex determinise minimise scanner sets ll1 slr lalr ambiguity pipeline cache ;;
    scanner:--show) echo rules nfa dfa min problems ;;
    regex:--syntax) echo usual lex textbook ;;
    fmt:--lang) echo minilangage ctigre tiger assembly ;;
    grade:--init) echo function program source regex automaton scanner grammar answer compiler ;;
    test:--format) echo text csv ;;
    *:--format) echo text json dot svg ;;
    *:--emit) echo tokens ast prefix postfix infix symbols core am ir ir-opt cfg liveness interference registers frames calls ;;
    *:--with | *:--without) echo input division logic if while for break constants blocks arrays records strings functions recursion nesting references pressure errors ;;
    test:--lang | *:--builtin) echo minilangage ctigre tiger ;;
    *:--lang) echo minilangage ctigre tiger ir am ;;
    *:--machine) echo mips am ;;
    *:--diagnostics) echo text json ;;
    *:--disable | *:--print-after) echo all "$("$1" --list-passes 2>/dev/null | cut -d ' ' -f 1)" ;;
    *:--method) echo ll1 lr0 slr lalr lr1 earley backtrack ;;
    *:--generate) echo c ;;
    *:--transform) echo left-recursion left-factor useless epsilon unit chomsky ;;
    *:--notation) echo words letters yacc menhir antlr jflap ;;
    *:--engine) echo interpreter native ;;
    *:--predictor) echo not-taken none taken backward 1-bit 2-bit mars-2 gshare ;;
    *:--dialect) echo spim mars ;;
    *:--compat) echo spim spim9 mars ;;
    *:--dump) echo text data ktext kdata ;;
    *:--dump-format) echo binary hex bits intel-hex logisim ;;
    *:--trace-format) echo text din writes ;;
    esac
}

_mlc_options() {
    # The options of `mlc run` work in `mlc test` too.
    { [[ $2 == test ]] && LC_ALL=C "$1" --help; LC_ALL=C "$1" ${2:+"$2"} --help; } 2>/dev/null |
        grep -oE -- '(^| )(--[a-z][a-z0-9-]*|-O[0-9]|-Werror|-[Sow]\b)'
}

# _mlc_sources PROGRAM WORD: offers folders, and the files that the program can run.
_mlc_sources() {
    local suffix suffixes=(s asm)
    [[ ${1##*/} == mlc ]] && suffixes+=(ml tg tig ir am)
    _mlc_offer -d -- "$2"
    for suffix in "${suffixes[@]}"; do
        _mlc_offer -f -X "!*.$suffix" -- "$2"
    done
}

# Prints the option whose value is being typed, or else the word before. The three values of --dump
# are told apart by the names --dump, --dump-format and --dump-out.
_mlc_previous() {
    local before=" ${COMP_WORDS[*]:0:COMP_CWORD}"
    # Bash splits --option=value at the sign.
    before=${before% =}
    if [[ $before =~ \ --dump\ [^\ ]+$ ]]; then
        echo --dump-format
    elif [[ $before =~ \ --dump\ [^\ ]+\ [^\ ]+$ ]]; then
        echo --dump-out
    else
        printf '%s\n' "${before##* }"
    fi
}

_mlc() {
    local program=$1 word=$2 previous command='' choices
    local commands='run check fmt test grade debug web grammar regex scanner exercise lsp dap'
    COMPREPLY=()
    previous=$(_mlc_previous)
    if [[ ${program##*/} == mlc ]]; then
        if [[ $COMP_CWORD -eq 1 && $word != -* ]]; then
            _mlc_offer -W "$commands" -- "$word"
            return
        fi
        [[ $COMP_CWORD -gt 1 && " $commands " == *" ${COMP_WORDS[1]} "* ]] && command=${COMP_WORDS[1]}
    fi
    choices=$(_mlc_choices "$program" "$command" "$previous")
    if [[ -n $choices ]]; then
        _mlc_offer -W "$choices" -- "$word"
    elif [[ $word == -* ]]; then
        _mlc_offer -W "$(_mlc_options "$program" "$command")" -- "$word"
    else
        case $command:$previous in
        *:--keep | *:--cases | *:--allow-files) _mlc_offer -d -- "$word" ;;
        *:--max-* | *:--timeout | *:--heap | *:--stack | *:--seed | *:--print | *:--bitmap) ;;
        *:--display-delay | *:--keypad) ;;
        *:-j | *:--jobs | *:--random | *:--parse | *:--scan | *:--start) ;;
        *:-o | *:--output | *:--*-out | *:--input | *:--commands | *:--automaton | *:--junit | \
            *:--csv | *:--compiler | grade:* | grammar:* | scanner:* | web:*) _mlc_offer -f -- "$word" ;;
        regex:--check | exercise:--check) _mlc_offer -f -- "$word" ;;
        regex:* | exercise:* | lsp:* | dap:*) ;;
        *) _mlc_sources "$program" "$word" ;;
        esac
    fi
}

complete -o filenames -F _mlc mlc mips-sim
