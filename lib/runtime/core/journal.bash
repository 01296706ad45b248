# A shell tells the engine what happened by appending records to a file. The file is opened anew
# for each record, so it does not matter what a test has done to its descriptors.

__ft_record() { # KIND FIELD...
  # shellcheck disable=SC2145 # The mark is to join the first word alone.
  builtin printf '%s\0' $'\036'"$@" $'\036' >>"$BATS_FT_JOURNAL"
}

# Rarely needed code is parsed only when it is called. Under another IFS, bash 3.2 would make one
# word of "${@:2}".
__ft_lazy() { # FILE FUNCTION ARG...
  local BATS_FT_EXPORTING=${-//[!a]/}
  builtin set +a
  builtin source "${BASH_SOURCE[0]%/*}/$1.bash"
  [[ -z $BATS_FT_EXPORTING ]] || builtin set -a
  builtin shift
  "$@"
}

# A numbered warning about the calling line.
__ft_warn() { # CODE MESSAGE
  __ft_lazy stack __ft_record_with_stack warning "$@"
}

# For libraries: a warning that fails the test under --strict.
__ft_doubt() { # CODE MESSAGE
  __ft_lazy strict __ft_warn_or_fail "$@"
}

# Under --strict, this follows a check that errexit would overlook.
__ft_overlooked() { # CODE
  __ft_lazy strict __ft_fail_overlooked "$@"
}
