# shellcheck shell=bash
# Completion for all the sugi tools. It asks the tool itself, so it cannot fall behind: --help gives
# the options, and an option's refusal of a wrong value gives its choices.

_sugi_options() {
  "$1" --help 2>/dev/null |
    sed -nE 's/^  (-[[:alpha:]]), (--[a-z-]+=?).*/\1 \2/p; s/^  (--[a-z-]+=?|-[[:alpha:]]).*/\1/p' |
    awk '!seen[$0]++'
}

_sugi_choices() {
  if [[ $2 == -T ]]; then
    dot -T'?' </dev/null 2>&1 | sed -n 's/.*Use one of:/html/p'
  else
    "$1" "$2=?" </dev/null 2>&1 | sed -n '/is not one of/{s/.*is not one of//; s/,//g; s/:NAME/:/; p;}'
  fi
}

_sugi() {
  local tool=${1/#\~/$HOME} word=$2 before=$3 words prefix=
  # bash cuts --style=radial into three words.
  [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}
  [[ $word == = ]] && word=
  if [[ $word == -T* ]]; then
    prefix=-T
    words=$(_sugi_choices "$tool" -T)
  elif [[ $word == -* ]]; then
    words=$(_sugi_options "$tool")
  elif [[ $before == --* && $("$tool" --help 2>/dev/null) == *" $before=FILE "* ]]; then
    words=
  elif [[ $before == -T || ($before == --* && $(_sugi_options "$tool") == *"$before="*) ]]; then
    words=$(_sugi_choices "$tool" "$before")
    compopt +o default 2>/dev/null
  fi
  mapfile -t COMPREPLY < <(compgen -P "$prefix" -W "${words-}" -- "${word#"$prefix"}")
  [[ ${COMPREPLY[0]-} == *[=:] ]] && compopt -o nospace 2>/dev/null
  return 0
}

complete -o default -F _sugi \
  sugi sugi-focus sugi-group sugi-diff sugi-wrap \
  sugi-like sugi-aspect sugi-level sugi-sift sugi-refine sugi-upward sugi-coord sugi-cyclic-coord sugi-circ2 sugi-stat
