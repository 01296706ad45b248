# What every zsh of a run starts with. The bash runtime's files are read wherever they mean the
# same in zsh; the rest of this folder replaces what does not. No code here may rely on an option,
# since it runs with whichever the test has set.

builtin source "$1"
builtin set --
builtin unset BASH # The job sets it, and code would take this shell for a bash.
builtin source "$BATS_FT_LIB/runtime/core/journal.bash"
builtin source "$BATS_FT_LIB/runtime/core/orders.bash"
builtin source "$BATS_FT_LIB/runtime/core/load.bash"
builtin source "$BATS_FT_LIB/runtime/core/version.bash"
BATS_FT_LIB+=/zsh
builtin source "$BATS_FT_LIB/stack.zsh"
builtin source "$BATS_FT_LIB/lifecycle.zsh"
builtin source "$BATS_FT_LIB/run.zsh"
builtin source "$BATS_FT_LIB/load.zsh"

__ft_lazy() { # FILE FUNCTION ARG...
  if ! builtin typeset -f "$2" >/dev/null; then
    [[ ! -f $BATS_LIBEXEC/$1.bash ]] || builtin source "$BATS_LIBEXEC/$1.bash"
    [[ ! -f $BATS_FT_LIB/$1.zsh ]] || builtin source "$BATS_FT_LIB/$1.zsh"
  fi
  builtin shift
  "$@"
}

bats_test_function() { ((1)); }
BATS_TEST_NAMES=()
[[ -z ${BATS_FT_NAMES-} ]] || BATS_TEST_NAMES=("${(@f)$(<$BATS_FT_NAMES)}")
