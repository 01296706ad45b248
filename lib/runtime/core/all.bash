# What every bash that reads .bats files starts with. The build replaces each #@include with the
# file that it names, so that a shell reads one script.

# An exported SHELLOPTS may have brought allexport, which is for the user's code and not for ours.
BATS_FT_ALLEXPORT=("${-//[!a]/}")
builtin set +a

# bashcov warns of each temporary file that it has seen traced, and every test has a job file.
__ft_read_job() { # FILE
  if [[ $- == *x* ]]; then
    builtin set +x
    builtin source "$1"
    builtin set -x
  else
    builtin source "$1"
  fi
}

__ft_read_job "$1"
#@include runtime/core/records.bash
#@include runtime/core/lazy.bash
#@include runtime/core/trail.bash
#@include runtime/core/own_traps.bash
#@include runtime/core/lifecycle.bash
#@include runtime/core/run.bash
#@include runtime/core/load.bash
#@include runtime/core/version.bash
