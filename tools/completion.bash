# Completion of the pegrat command, for bash-completion.
# shellcheck shell=bash disable=SC2207

_pegrat() {
  local cur prev words cword split
  _init_completion -s || return

  if ((cword == 1)); then
    COMPREPLY=($(compgen -W 'parse tokens complete check test compare trace profile dump
      --help --version' -- "$cur"))
    return
  fi

  local values
  case $prev in
    --format)
      values='tree json string dot none'
      [[ ${words[1]} == tokens || ${words[1]} == complete ]] && values='text json'
      ;;
    --memo) values='auto full none' ;;
    --encoding) values=$(iconv -l | tr -d /) ;;
    --csv | --svg) _filedir "${prev#--}" && return ;;
    -I | --import-folder) _filedir -d && return ;;
    --at | --start | --bound | --disable | --rules | --lines) return ;;
    --max-input-size | --max-depth | --max-steps | --max-memory | --max-errors) return ;;
    *) $split && return ;;
  esac

  if [[ ${values-} ]]; then
    COMPREPLY=($(compgen -W "$values" -- "$cur"))
  elif [[ $cur == -* ]]; then
    # Each command lists its own.
    values=$("$1" "${words[1]}" --help 2>/dev/null | grep -o -- '--[a-z-]*=\?')
    COMPREPLY=($(compgen -W "$values" -- "$cur"))
    [[ ${COMPREPLY-} == *= ]] && compopt -o nospace
  else
    _filedir
  fi
} && complete -F _pegrat pegrat
