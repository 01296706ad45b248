# shellcheck shell=bash disable=SC1091,SC2016,SC2034,SC2154 # It prints code, and shares variables with state.bash.
# `run --tty`. Only the leader of a session can take a terminal, and a subshell cannot become one. So
# freetail starts a new shell on the terminal, which reads this one's state from a script.

# __ft_run_on_tty COMMAND [ARG...]
# It is called in the subshell of `run`, whose state it may change.
__ft_run_on_tty() {
  local __ft_script=$BATS_RUN_TMPDIR/tty.${BASHPID:-$$}.$RANDOM$RANDOM __ft_options=${-//[!abefuBCEPT]/}
  builtin set +aeux
  # Subshells of zsh and of bash 3.2 can pick the same name, so create the file exclusively.
  until (builtin set -C && builtin umask 077 && builtin printf '' >"$__ft_script") 2>/dev/null; do
    [[ -e $__ft_script ]] || { builtin printf 'run --tty: cannot write %s\n' "$__ft_script" >&2 && return 125; }
    __ft_script+=+
  done
  __ft_tty_print_script "$@" >>"$__ft_script" || return 125
  # Unexport functions, so that none shadows a builtin in the launcher. The script restores them.
  __ft_tty_unexport_functions
  "$BATS_ROOT/bin/bats" --internal-tty "${__ft_tty_shell[@]}" "$0" "$__ft_script"
  local __ft_status=$?
  # Empty the script, which holds the values of all variables.
  builtin printf '' >|"$__ft_script"
  return "$__ft_status"
}

# The script's argument is the terminal. Opening it makes it the controlling terminal.
__ft_tty_print_script() {
  builtin printf 'exec 0<>"$1" 1>&0 || exit 125\n'
  [[ -n ${BATS_FT_STDERR_FILE-} ]] || builtin printf 'exec 2>&0\n'
  # Deno raises this limit.
  builtin printf 'ulimit -Sn ' && builtin ulimit -Sn
  __ft_tty_print_state
  (($# == 0)) || builtin printf '%q ' "$@"
  builtin printf '\nbuiltin exit\n'
}

if [[ -n ${BASH_VERSION-} ]]; then
  builtin source "$BATS_FT_JOB_LIB/tty/state.bash"
else
  builtin source "$BATS_FT_JOB_LIB/tty/state.zsh"
fi
