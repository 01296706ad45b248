# What every zsh of a run starts with. The bash runtime's files are used wherever they mean the
# same in zsh; the rest of this folder replaces what does not. No code here may rely on an option,
# since it runs with whichever the test has set.

builtin source "$1"
builtin unset BASH # The job sets it, and code would take this shell for a bash.
#@include runtime/core/records.bash
#@include runtime/core/orders.bash
#@include runtime/core/load.bash
#@include runtime/core/version.bash
#@include runtime/parts/fail.bash
#@include runtime/parts/finish.bash
#@include zsh/stack.zsh
#@include zsh/lifecycle.zsh
#@include zsh/run.zsh
#@include zsh/load.zsh

# A file of this folder replaces some of the functions in the one of its name in runtime/lazy.
__ft_lazy() { # FILE FUNCTION ARG...
  if ! builtin typeset -f "$2" >/dev/null; then
    builtin source "$BATS_FT_JOB_LIB/runtime/lazy/$1.bash"
    [[ ! -f $BATS_FT_JOB_LIB/zsh/$1.zsh ]] || builtin source "$BATS_FT_JOB_LIB/zsh/$1.zsh"
  fi
  builtin shift
  "$@"
}

BATS_TEST_NAMES=()
[[ -z ${BATS_FT_JOB_NAMES-} ]] || BATS_TEST_NAMES=("${(@f)$(<$BATS_FT_JOB_NAMES)}")
