# shellcheck shell=bash disable=SC2004,SC2016,SC2034,SC2154
# What the probe does for --changed. Each test, file shell and suite shell is an owner, with a log
# that all its processes write and src/history/trace.ts reads:
#
#   ran FOLDER FILE LINE FUNCTION COMMAND    a command is about to run
#   opened FOLDER FILE TIMES                 bash opened a file, only to run it
#   shown                                    a library has taken the text of some function
#   blind                                    from here on, commands may go unseen
#   end                                      the probe lasted until the owner's work was over

# `$_` still names what our caller ran: the script itself, or a program such as `bash`.
__ft_started_as=$_
__ft_test_copy='' __ft_is_awaiting=''

# The last argument keeps `$_` as it was; `[[` leaves it alone.
__ft_probe='[[ ${__ft_seen[$LINENO$-${FUNCNAME-}${BASH_SOURCE-}$BASH_COMMAND]-} ]] || __ft_visit "$BASH_COMMAND" "${1-}" "$_"'

__ft_takes_part() {
  case $0 in
  "$__ft_own_files"/*-gather-tests) builtin return 1 ;;
  "$__ft_own_files"/*) builtin return 0 ;;
  esac
  [[ ${__ft_owner-} ]]
}

__ft_log() { # KIND FIELD...
  builtin printf '%s\037%s\037%s\037%s\037%s\037%.120s\0' "$@" 2>/dev/null >>"$__ft_logs/$__ft_owner" || builtin return 0
}

# The engine hears of this file's opening among those of the project's files, and so in their order.
__ft_mark() { # + OR -
  { ((1)); } 2>/dev/null >>"$__ft_marks/$1$__ft_owner" || builtin return 0
}

__ft_started() {
  if [[ ${FUNCNAME[2]-} == __ft_set_traps ]]; then
    [[ $__ft_test_copy ]] || __ft_become_owner
    __ft_mark +
  elif [[ -z ${BATS_FT_COVERAGE-} && -z ${BASH_EXECUTION_STRING+set} && -f $0 ]]; then
    __ft_folders[$0]=${PWD-/}
    # The kernel opens a script that is run by its name, and then bash does.
    if [[ $__ft_started_as -ef $0 ]]; then __ft_log opened "${PWD-/}" "$0" 2; else __ft_log opened "${PWD-/}" "$0" 1; fi
  fi
}

__ft_become_owner() {
  __ft_test_copy=${BATS_TEST_SOURCE:-none} __ft_test_file=${BATS_TEST_FILENAME-}
  case $0 in
  *-test) builtin export __ft_owner="test.$BATS_SUITE_TEST_NUMBER" ;;
  *-file) builtin export __ft_owner="file.$BATS_TEST_FILE_NUMBER" ;;
  *) builtin export __ft_owner="suite.$$" ;;
  esac
}

__ft_gave_way() {
  __ft_log blind
}

__ft_visit() { # COMMAND FIRST_ARGUMENT LAST_ARGUMENT
  [[ -z $__ft_is_awaiting ]] || __ft_after_source "$3"
  case $1 in
  '. '* | 'source '*) __ft_before_source "$2" "${1#* }" ;;
  *)
    __ft_seen[${BASH_LINENO[0]}$-${FUNCNAME[1]-}${BASH_SOURCE[1]-}$1]=1
    # Outside a function, the trap has no FUNCNAME.
    [[ ${FUNCNAME[1]-} != main && ${FUNCNAME[1]-} != source ]] || __ft_seen[${BASH_LINENO[0]}$-${BASH_SOURCE[1]-}$1]=1
    ;;
  esac
  if [[ ${BASH_SOURCE[1]-} == "$__ft_own_files"/* && ${BASH_SOURCE[1]} != "$__ft_test_copy" ]]; then
    case ${FUNCNAME[1]-}:$1 in
    __ft_finish:* | __ft_serve:*) __ft_log end && __ft_mark - ;;
    *:'set '*) __ft_keep_out_of_traces "$1" ;;
    *' -f '*' > /dev/null'*) ;;
    *'declare -f' | *'declare -f '* | *'typeset -f '*) __ft_log shown ;;
    esac
    builtin return 0
  fi
  [[ $- == *T* ]] || __ft_log blind
  case $1 in
  # In an EXIT trap, BASH_COMMAND can fall back to the last command of this file.
  *__ft_probe*) ;;
  'trap '* | 'builtin trap '* | 'command trap '* | '\trap '*)
    case ${1##*[\'\"]}${1##* } in *[Dd][Ee][Bb][Uu][Gg]* | *RETURN* | *'$'*) __ft_log blind ;; esac
    __ft_before_trap_command "$1"
    ;;
  'set '*) __ft_keep_out_of_traces "$1" ;;
  esac
  if [[ -z ${BASH_SOURCE[1]-} ]]; then
    __ft_log ran / '' 0 "${FUNCNAME[1]-}"
  elif [[ ${BASH_SOURCE[1]} == "$__ft_test_copy" ]]; then
    # The rewrite has put these on the lines of other tests.
    [[ $1 != '__ft_test '* && ${FUNCNAME[1]-}$1 != 'source((1))' ]] || builtin return 0
    __ft_log ran / "$__ft_test_file" "${BASH_LINENO[0]}" "${FUNCNAME[1]-}" "${1%%$'\n'*}"
  else
    # A relative name means what it meant when the file was read, before any `cd`.
    __ft_log ran "${__ft_folders[${BASH_SOURCE[1]}]:=${PWD-/}}" "${BASH_SOURCE[1]}" "${BASH_LINENO[0]}" \
      "${FUNCNAME[1]-}" "${1%%$'\n'*}"
  fi
}

# A file that only defines functions runs no command, so its name must come from the `source`.
# A word that is safe to expand twice is expanded now. For any other, `$_` has the name afterwards.
# Where neither works, the opening goes unexplained, and the test depends on the whole file.
__ft_before_source() { # FIRST_ARGUMENT WORDS
  case $2 in
  *[!-a-zA-Z0-9_./~\"\$\{\}]* | *'$'[02-9_]* | *'${'[!a-zA-Z]* | *BASH_* | *FUNCNAME* | *RANDOM*)
    [[ ${BASH_SOURCE[2]-} != "$__ft_own_files"/* || ${BASH_SOURCE[2]} == "$__ft_test_copy" ]] || builtin return 0
    __ft_seen=() __ft_is_awaiting=1
    __ft_awaited[$BASH_SUBSHELL ${#BASH_LINENO[@]} ${BASH_LINENO[2]-}]=${PWD-/}$'\037'$2
    ;;
  *)
    builtin local __ft_options=$-
    builtin set +u
    builtin eval "__ft_sourced=$2"
    [[ $__ft_options != *u* ]] || builtin set -u
    [[ $__ft_sourced && $__ft_sourced != "$__ft_own_files"/* ]] || builtin return 0
    [[ $__ft_sourced == /* ]] || __ft_seen=() __ft_folders[$__ft_sourced]=${PWD-/}
    # `load` has looked at the file's first line.
    if [[ ${FUNCNAME[2]-} == __ft_source ]]; then __ft_log opened "${PWD-/}" "$__ft_sourced" 2; else __ft_log opened "${PWD-/}" "$__ft_sourced" 1; fi
    ;;
  esac
}

__ft_after_source() { # LAST_ARGUMENT
  builtin local __ft_frame="$BASH_SUBSHELL ${#BASH_LINENO[@]} ${BASH_LINENO[2]-}" __ft_source
  __ft_source=${__ft_awaited[$__ft_frame]-}
  [[ $__ft_source && $1 ]] || builtin return 0
  __ft_awaited[$__ft_frame]=''
  [[ $1 == /* || ${__ft_folders[$1]:=${__ft_source%%$'\037'*}} == "${__ft_source%%$'\037'*}" ]] || builtin return 0
  __ft_log opened "${__ft_source%%$'\037'*}" "$1" 1 '' "${__ft_source#*$'\037'}"
}
