# What every bash that reads .bats files starts with. The engine replaces each #@include with the
# file that it names, so that a shell reads one script.

builtin source "$1"
#@include runtime/core/records.bash
#@include runtime/core/lazy.bash
#@include runtime/core/trail.bash
#@include runtime/core/lifecycle.bash
#@include runtime/core/run.bash
#@include runtime/core/load.bash
#@include runtime/core/version.bash
