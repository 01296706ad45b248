# After its setup hook, a suite or file shell starts the shells below it, so that they inherit
# from it. It does so in lanes: subshells that each run one shell at a time, as the engine orders.
#
# FD 56 is the caller's standard input, 57 and 58 lead to the engine, and orders come in on 59.
# When the engine dies, the orders end and everything here returns.

__ft_serve() {
  builtin set -h +aeETmv
  # With SHELLOPTS exported, the shells below inherit allexport from this one, so restore it.
  [[ -z ${BATS_FT_ALLEXPORT-} ]] || builtin set -a
  [[ ${BATS_FT_CALLERS_XTRACE-} ]] || builtin set +x
  # Make `bash` run this same bash, whatever the hook did to PATH.
  builtin hash -p "$BASH" bash
  # Use `builtin command bash` only if a function is named `bash`. With it, the lane's own messages,
  # such as "Killed", would follow the command's redirections to the user.
  BATS_FT_MOCKED=''
  ! builtin declare -F bash >/dev/null || BATS_FT_MOCKED=1
  builtin trap - ERR DEBUG RETURN
  __ft_survive_signals
  __ft_announce "$BATS_FT_JOB_LANE" ready
  __ft_grow 56<&0 2>/dev/null || __ft_grow 56</dev/null 2>/dev/null
  builtin trap - TERM HUP PIPE USR1
  builtin hash -r
}

# Lanes are parts of a pipeline, not `&` jobs: bash makes those ignore SIGINT, and before
# version 4.4 that cannot be undone.
__ft_grow() {
  __ft_survive_signals
  while __ft_next_order; do
    case $BATS_FT_ORDER in
    'grow '*)
      # A subshell inherits no traps, so these are ignored until it has set its own.
      builtin trap '' INT TERM HUP USR1
      __ft_lane "${BATS_FT_ORDER#grow }" | __ft_grow
      builtin break
      ;;
    'become '*) __ft_lane "${BATS_FT_ORDER#become }" ;;
    finish) builtin break ;;
    esac
  done
  builtin return 0
}

__ft_lane() {
  BATS_FT_LANE_PID=${BASHPID-}
  __ft_survive_signals
  while __ft_next_order; do
    case $BATS_FT_ORDER in
    'launch '*)
      builtin eval "${BATS_FT_ORDER#launch }"
      __ft_announce "$1" "exit $?"
      ;;
    retire) builtin break ;;
    esac
  done 59<"$BATS_FT_JOB_ROOT/private/$1.orders"
  __ft_announce "$1" retired
}

# The engine decides how a run stops. These are trapped because tests would inherit ignored signals.
__ft_survive_signals() {
  builtin trap '((1))' INT TERM HUP PIPE USR1
}

__ft_announce() { # LANE ANNOUNCEMENT
  builtin printf '\0freetail:%s %s\n' "$1" "$2" >&58
}
