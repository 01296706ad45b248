# shellcheck shell=bash disable=SC2004,SC2016,SC2034,SC2154
# Logs a command of the user's code, for --changed.

[[ $- == *T* ]] || builtin eval "$__ft_gave_way"
case $BASH_COMMAND in
'trap '* | 'builtin trap '* | 'command trap '* | '\trap '*)
  case ${BASH_COMMAND##*[\'\"]}${BASH_COMMAND##* } in
  *[Dd][Ee][Bb][Uu][Gg]* | *RETURN* | *'$'*) builtin eval "$__ft_gave_way" ;;
  esac
  ;;
esac
if [[ -z ${BASH_SOURCE-} ]]; then
  __ft_log_entry=(ran / '' 0 "${FUNCNAME-}" "${BASH_COMMAND%%$'\n'*}")
elif [[ ${BASH_SOURCE[0]} != "$__ft_test_copy" ]]; then
  # A relative name means what it meant when the file was read, before any `cd`.
  __ft_log_entry=(ran "${__ft_folders[${BASH_SOURCE[0]}]:=${PWD-/}}" "${BASH_SOURCE[0]}" "$__ft_visiting" "${FUNCNAME-main}" "${BASH_COMMAND%%$'\n'*}")
elif [[ $BASH_COMMAND != '__ft_test '* ]]; then # The rewrite has put those on the lines of other tests.
  __ft_log_entry=(ran / "$__ft_test_file" "$__ft_visiting" "${FUNCNAME-main}" "${BASH_COMMAND%%$'\n'*}")
fi
[[ -z ${__ft_log_entry-} ]] || builtin eval "$__ft_log"
