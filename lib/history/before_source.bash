# shellcheck shell=bash disable=SC2004,SC2016,SC2034,SC2128,SC2154,SC2178
# A file that only defines functions runs no command, so its name must come from the `source`.
# A word that is safe to expand twice is expanded now. For any other, `$_` has the name afterwards.
# Where neither works, the opening goes unexplained, and the test depends on the whole file.

__ft_visited[$__ft_visit_key]=''
case ${BASH_COMMAND#* } in
*[!-a-zA-Z0-9_./~\"\$\{\}]* | *'$'[02-9_]* | *'${'[!a-zA-Z]* | *BASH_* | *FUNCNAME* | *RANDOM*)
  if [[ ${BASH_SOURCE-} != "$__ft_own_files"/* || ${BASH_SOURCE[0]} == "$__ft_test_copy" ]]; then
    __ft_visited=() __ft_is_awaiting=1
    __ft_awaited[$BASH_SUBSHELL ${#BASH_LINENO[@]} ${BASH_LINENO-}]=${PWD-/}$'\037'${BASH_COMMAND#* }
  fi
  ;;
*)
  __ft_sourced[1]=$-
  builtin set +u
  builtin eval "__ft_sourced=${BASH_COMMAND#* }"
  [[ ${__ft_sourced[1]} != *u* ]] || builtin set -u
  if [[ $__ft_sourced && $__ft_sourced != "$__ft_own_files"/* ]]; then
    [[ $__ft_sourced == /* ]] || __ft_visited=() __ft_folders[$__ft_sourced]=${PWD-/}
    __ft_log_entry=(opened "${PWD-/}" "$__ft_sourced" 1)
    # `load` has looked at the file's first line.
    [[ ${FUNCNAME-} != __ft_source ]] || __ft_log_entry[3]=2
    builtin eval "$__ft_log"
  fi
  ;;
esac
