# bash tells a trap little of where a failure was, so a DEBUG trap keeps a trail: for each command,
# the depth of the stack, the line, the function, the file and the text. In a hot loop it rests.
#
# The trap is made of `case` alone, which leaves `$_` and PIPESTATUS as they were, even in bash 3.2.
# Its first assigns the step by `${name=value}`; its second picks the commands for lazy/heed.bash.

BATS_FT_TRAIL=() BATS_FT_TRAIL_STATE='' BATS_FT_BUDGET=3000 BATS_FT_HEED_FROM=3000 BATS_FT_WATCHING=''
BATS_FT_LOGGED_LEVEL=0
# The other parts of the trap: those of --trace and of --coverage.
BATS_FT_TRACE_DEBUG='' BATS_FT_PROBE_DEBUG=''
# shellcheck disable=SC2016 # It is the text of a trap.
BATS_FT_STEP='case ${BATS_FT_TRAIL[${#BATS_FT_TRAIL[@]}]=${#BASH_LINENO[@]} $LINENO ${FUNCNAME-} ${BASH_SOURCE-}'$'\037''$BASH_COMMAND} in esac;case $((${#BATS_FT_TRAIL[@]}>BATS_FT_HEED_FROM))${BASH_SUBSHELL#0}${-//[!e]}:$BASH_COMMAND in 1*|0[1-9]e*|*:exit*|*:trap*|*:ulimit*|*:set\ *[+xv$]*)__ft_heed "$_";esac;'
# There, a function that the trap calls overwrites PIPESTATUS.
((BASH_VERSINFO[0] > 3)) || BATS_FT_STEP="${BATS_FT_STEP%% in 1*} in *PIPESTATUS*);;1${BATS_FT_STEP#* in 1}"

# shellcheck disable=SC2064 # The trap is put together from its parts.
__ft_set_debug_trap() { # [COMING_OPTIONS]
  BATS_FT_DEBUG=$BATS_FT_TRACE_DEBUG$BATS_FT_PROBE_DEBUG
  [[ $BATS_FT_TRAIL_STATE ]] || BATS_FT_DEBUG=$BATS_FT_STEP$BATS_FT_DEBUG
  # xtrace would print the trap's own commands.
  [[ -z $BATS_FT_DEBUG || $-${1-} != *x* ]] || BATS_FT_DEBUG="{ $BATS_FT_DEBUG } 2>/dev/null"
  builtin trap -- "${BATS_FT_DEBUG:--}" DEBUG
}

# Its argument is there to be the next `$_`. lazy/heed.bash replaces this function.
__ft_heed() {
  __ft_lazy heed __ft_heed
}

# Stands after a loop in a test file, and keeps `$?` and `$_`. Hooks and `run` resume the trail too.
__ft_after_loop() { # STATUS LAST_ARGUMENT
  [[ $BATS_FT_TRAIL_STATE != resting ]] || __ft_resume_trail
  builtin return "$1"
}
