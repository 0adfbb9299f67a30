# Bash completion for plexbench. Commands, flags, solvers and graphs come from the program itself.
_plexbench() {
    local program=${COMP_WORDS[0]} command=${COMP_WORDS[1]} word=${COMP_WORDS[COMP_CWORD]} words
    if ((COMP_CWORD == 1)); then
        words=$("$program" --help | awk '/^  [a-z]/ { print $1 }')
    elif [[ $word == -* ]]; then
        words=$("$program" "$command" --help 2>/dev/null | sed -n 's/^  .\{4\}\(--[a-z-]*\).*/\1/p')
    elif [[ $command == solve && ${COMP_WORDS[COMP_CWORD - 1]} == --solver ]]; then
        words=$("$program" solve --help | sed -n 's/^  \([a-z]*\): .*/\1/p')
    elif [[ -n $word && $command =~ ^(solve|enumerate|verify|info|convert|fetch|list)$ ]]; then
        words=$("$program" list | awk 'NR > 1 { print $1 }')
    fi
    mapfile -t COMPREPLY < <(compgen -W "${words:-}" -- "$word")
}
complete -o default -F _plexbench plexbench
