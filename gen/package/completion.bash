# shellcheck shell=bash
# Bash completion for rarify. It learns the commands and options from the program's help.

_rarify_words() {
    mapfile -t COMPREPLY < <(compgen -W "$1" -- "$2")
}

# Directories, and the files that match one of the patterns after the word.
_rarify_files() {
    local word=$1 pattern
    shift
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(
        compgen -d -- "$word"
        for pattern in "$@"; do compgen -f -X "!$pattern" -- "$word"; done
    )
}

_rarify() {
    local program=${1/#\~/$HOME} word=$2 previous=$3 command=${COMP_WORDS[1]} help argument=
    if ((COMP_CWORD == 1)); then
        _rarify_words "--help $("$program" --help | awk '/^  / { print $1 }')" "$word"
        return
    fi
    help=$("$program" "$command" --help 2>/dev/null)
    # Bash splits --format=html at the sign.
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $previous == -* ]] &&
        argument=$(awk -F '  +' -v option="$previous" \
            'split($2, words, " ") == 2 && words[1] == option { print words[2] }' <<<"$help")
    case $argument:$word in
    *\|*:*) _rarify_words "${argument//|/ }" "$word" ;;
    DIR:*) _rarify_files "$word" ;;
    FILE:*) _rarify_files "$word" '*' ;;
    :-*) _rarify_words "--help $(awk '/^  -/ { print $1 }' <<<"$help")" "$word" ;;
    :*)
        case $command in
        new) [[ $previous == new ]] && _rarify_words "client library object" "$word" ;;
        import) _rarify_files "$word" '*.litmus' ;;
        outcomes) _rarify_files "$word" '*.xml' '*.litmus' ;;
        *) _rarify_files "$word" '*.xml' ;;
        esac
        ;;
    esac
}

complete -F _rarify rarify
