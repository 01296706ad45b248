# A shell tells the engine what happened by appending records to its journal: docs/protocol.md.
# The file is opened anew for each, so it does not matter what a test has done to its descriptors.
#
# Throughout the runtime `((1))` stands for `true`, which a test may have redefined, as it may `:`.

__ft_record() { # KIND FIELD...
  builtin printf '%s\0' $'\036'"$#" "$@" >>"${BATS_FT_JOB_JOURNAL-/dev/null}"
}

# A record whose one field is what a command prints. `$(...)` would cost a process.
__ft_record_output() { # KIND COMMAND...
  {
    builtin printf '%s\0' $'\036'2 "$1"
    builtin shift
    "$@" || ((1))
    builtin printf '\0'
  } >>"$BATS_FT_JOB_JOURNAL"
}

# A numbered warning about the calling line.
__ft_warn() { # CODE MESSAGE
  __ft_lazy stack __ft_record_with_stack warning "$@"
}

# For libraries: a warning that fails the test under --strict.
__ft_strict_warning() { # CODE MESSAGE
  __ft_lazy strict __ft_warn_or_fail "$@"
}

# Under --strict, this follows a check that errexit would overlook.
__ft_check_failed() { # CODE
  __ft_lazy strict __ft_fail_overlooked "$@"
}
