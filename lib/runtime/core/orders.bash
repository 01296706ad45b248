# Reads the engine's next order from FD 59. A signal interrupts `read` with a status above 128.
__ft_next_order() {
  until TMOUT=0 builtin read -r -u 59 BATS_FT_ORDER; do
    (($? > 128)) || builtin return 1
  done
}

# A shell is started early, and waits here for `go` before it reads any of the user's files.
__ft_wait_for_go() { # PID LANE_PID
  BATS_FT_PID=$1
  __ft_record started "$@"
  __ft_next_order && [[ $BATS_FT_ORDER == go ]] || builtin exit 0
  SECONDS=0
}
