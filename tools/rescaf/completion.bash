# shellcheck shell=bash
# Bash completion for rescaf. Options and their choices come from --help.
_rescaf() {
  local tool=$1 word=$2 previous=$3 subcommand=${COMP_WORDS[1]} choices done_part=
  if ((COMP_CWORD == 1)); then
    choices="--help --version $("$tool" --help | sed -n '/^Subcommands/I,/^$/s/^  \([a-z]*\) .*/\1/p')"
  elif [[ $word == -* ]]; then
    choices=$("$tool" "$subcommand" --help 2>/dev/null | grep -oE '^  -[a-z,-]+' | grep -oE -- '--[a-z-]+')
  elif [[ $previous == -e || $previous == --enzyme || $subcommand == enzymes ]]; then
    choices="arima arima-v2 $("$tool" enzymes | tail -n +2 | cut -f 1)"
    done_part=${word%"${word##*,}"}
  else
    choices=$("$tool" "$subcommand" --help 2>/dev/null |
      awk -v option="$previous" '$1 == option { gsub(/\|/, " ", $2); gsub(/[A-Z].*[A-Z]/, "", $2); print $2 }')
  fi
  # With no match, -o default offers file names.
  mapfile -t COMPREPLY < <(compgen -P "$done_part" -W "$choices" -- "${word#"$done_part"}")
}
complete -o default -F _rescaf rescaf
