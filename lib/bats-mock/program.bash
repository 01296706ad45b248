# shellcheck shell=bash disable=SC2154 # create.bash puts a header with the variables before this.
# The body of every mock. It needs nothing on PATH, and its caller may export functions and options.

builtin set +euC
__ft_mock_record() {
  local __ft_name=
  __ft_mock_count_calls
  __ft_call=$((__ft_calls + 1))
  # Under noclobber a file is created exclusively, so simultaneous calls never share a number.
  builtin set -C
  until { (($# == 0)) || builtin printf '%s\0' "$@" || builtin exit 125; } 2>/dev/null >"$__ft_state/$__ft_call.args"; do
    if [[ ! -e $__ft_state/$__ft_call.args ]]; then
      builtin printf '%s: cannot record this call in %s\n' "$0" "$__ft_state" >&2
      builtin exit 125
    fi
    __ft_call=$((__ft_call + 1))
  done
  builtin set +C

  builtin printf '%s\n' "$EUID" >"$__ft_state/$__ft_call.uid"
  builtin compgen -e >"$__ft_state/$__ft_call.names"
  while IFS= builtin read -r __ft_name; do
    [[ $__ft_name == *[!0-9A-Za-z_]* ]] || builtin printf '%s=%s\0' "$__ft_name" "${!__ft_name}"
  done <"$__ft_state/$__ft_call.names" >"$__ft_state/$__ft_call.env"
}

# Sets __ft_setting to the file that holds a setting for this call, if there is one.
__ft_mock_find_setting() {
  __ft_setting=$__ft_state/$1.$__ft_call
  [[ -e $__ft_setting ]] || __ft_setting=$__ft_state/$1
  [[ -e $__ft_setting ]]
}

__ft_mock_record "$@"

if __ft_mock_find_setting record_stdin; then
  (PATH=$__ft_search && builtin exec cat) >"$__ft_state/$__ft_call.stdin"
  command exec <"$__ft_state/$__ft_call.stdin"
fi

if __ft_mock_find_setting output; then __ft_lib_copy <"$__ft_setting"; fi

if __ft_mock_find_setting side_effect; then
  # shellcheck disable=SC2034 # For the side effect.
  mock=${__ft_state%.state} call_num=$__ft_call
  builtin set -e
  # shellcheck disable=SC1090 # The user's code.
  builtin source "$__ft_setting"
fi

__ft_status=0
if __ft_mock_find_setting status; then IFS= builtin read -r __ft_status <"$__ft_setting"; fi
builtin exit "$__ft_status"
