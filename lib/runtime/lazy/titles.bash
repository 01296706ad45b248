# A test's name is expanded as if it were in double quotes, at the line that declares it.

__ft_expand_title() { # NAME
  # These are what `$1` and `$2` in a name come to under bats.
  builtin set -- --description "$1"
  builtin eval "builtin printf -v BATS_FT_TITLE %s \"$2\""
}

# For a test in a loop: makes code that gives the variables this turn's values again.
__ft_remember() { # VARIABLE...
  local BATS_FT_NAME BATS_FT_VALUE
  for BATS_FT_NAME; do
    [[ ${!BATS_FT_NAME+set} ]] || continue
    builtin printf -v BATS_FT_VALUE %q "${!BATS_FT_NAME}"
    BATS_FT_RESTORE+="[[ \${$BATS_FT_NAME-} == $BATS_FT_VALUE ]] || $BATS_FT_NAME=$BATS_FT_VALUE;"
  done
}
