# shellcheck shell=bash disable=SC2016,SC2034,SC2128,SC2154
# What the probe does for --changed. Each test, file shell and suite shell is an owner, with a log
# that all its processes write and src/history/tracking/probe_log.ts reads:
#
#   ran FOLDER FILE LINE FUNCTION COMMAND    a command is about to run
#   opened FOLDER FILE TIMES                 bash opened a file, only to run it
#   shown                                    a library has taken the text of some function
#   blind                                    from here on, commands may go unseen
#   end                                      the probe lasted until the owner's work was over

# This logs the entry in __ft_log_entry.
__ft_log='builtin printf "%s\037%s\037%s\037%s\037%s\037%.120s\0" "${__ft_log_entry[@]}" 2>/dev/null >>"$__ft_logs/$__ft_owner" || ((1)); __ft_log_entry=()'
__ft_gave_way="__ft_log_entry=(blind); $__ft_log"
__ft_test_copy='' __ft_takes_part=${__ft_owner-} __ft_log_entry=() __ft_is_awaiting=('') __ft_sourced=('')

if [[ $__ft_script_name == "$__ft_own_files"/* ]]; then
  __ft_takes_part=1
  [[ $__ft_script_name != *-gather-tests ]] || __ft_takes_part=''

  __ft_claim_log() {
    if [[ -z $__ft_test_copy ]]; then
      __ft_test_copy=${BATS_TEST_SOURCE:-none} __ft_test_file=${BATS_TEST_FILENAME-}
      case $0 in
      *-test) builtin export __ft_owner="test.$BATS_SUITE_TEST_NUMBER" ;;
      *-file) builtin export __ft_owner="file.$BATS_TEST_FILE_NUMBER" ;;
      *) builtin export __ft_owner="suite.$$" ;;
      esac
    fi
    __ft_mark_owner +
  }

  # inotify reports this open in order with those of the project's files.
  __ft_mark_owner() { # + OR -
    { ((1)); } 2>/dev/null >>"$__ft_marks/$1$__ft_owner" || ((1))
  }
elif [[ $__ft_takes_part && -z ${BASH_EXECUTION_STRING+set} && -f $__ft_script_name ]] && ((BASH_VERSINFO[0] >= 4)); then
  builtin declare -A __ft_folders
  __ft_folders[$__ft_script_name]=${PWD-/} __ft_log_entry=(opened "${PWD-/}" "$__ft_script_name" 1)
  # The kernel opens a script that is run by its name, and then bash does.
  [[ ! $__ft_started_as -ef $__ft_script_name ]] || __ft_log_entry[3]=2
  builtin eval "$__ft_log"
fi
