# A test's name is expanded as if it were in double quotes, at the line that declares it.
__ft_expand_title() { # NAME
  # Under bats, `$1` and `$2` in a name expand to these.
  builtin set -- --description "$1"
  builtin eval "builtin printf -v BATS_FT_TITLE %s \"$2\""
}
