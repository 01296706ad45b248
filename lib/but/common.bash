# What every bash that reads .but files starts with.

builtin source "$1"
#@include runtime/core/records.bash
#@include runtime/core/lazy.bash
#@include runtime/core/trail.bash
#@include runtime/core/own_traps.bash
#@include runtime/core/lifecycle.bash

# There is no errexit in a but suite, and so nothing for an ERR trap to do.
__ft_set_but_traps() {
  __ft_set_traps
  builtin trap - ERR
}

# .env comes first, so that .butrc overrides it.
__ft_read_but_settings() {
  if [[ $BATS_FT_JOB_DOTENV ]]; then
    builtin set -a
    . "$BATS_FT_JOB_DOTENV"
    builtin set +a
  fi
  ((${#BATS_FT_JOB_EXPORTS[@]} == 0)) || builtin export "${BATS_FT_JOB_EXPORTS[@]}"
}

# As in but, a hook's status is ignored.
__ft_call_if_defined() { # FUNCTION STAGE
  if builtin declare -F "$1" >/dev/null; then
    __ft_call "$1"
  else
    __ft_record no-hook "$2"
  fi
  builtin return 0
}
