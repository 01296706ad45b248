# shellcheck disable=SC2016 # Plans are code for the stub.
load helpers
bats_load_library bats-mock

setup() {
  cd "$BATS_TEST_TMPDIR" || return
}

takes() { # PATTERN [ARG...]
  stub tool "$1 : echo met"
  same "$(tool "${@:2}")" met && unstub tool
}

rejects() { # PATTERN [ARG...]
  stub tool "$1 : echo met"
  run -1 tool "${@:2}"
  same "$output" '' && fails_saying 'not called as planned' unstub tool
}

@test "calls follow the plan, which later calls of stub extend" {
  stub tool 'a : echo "first $1"' $'b : cat\nc : exit 7'
  stub tool 'd : '
  same "$(tool a)" 'first a'
  same "$(tool b <<<input)" input
  run -7 tool c
  passes tool d
  passes assert_mock_called tool --times 4
  passes unstub tool
}

@test "a pattern is shell words, where a lone star is any one argument" {
  export NAME=x
  touch file
  takes "'a b' \"\$NAME\" ''" 'a b' x ''
  takes '* \* c' a b c
  takes 'a *' a
  takes '*.log' '*.log'
  takes "it's a|b" "it's" 'a|b'
  rejects 'a b' 'a b'
  rejects '*' a b
  rejects 'a' a b
  rejects 'a b' a
  rejects 'f*' file
  rejects '' a
}

@test "a line without a pattern takes any arguments, and one that starts with a colon none" {
  stub tool 'echo "$#"' '::echo "a : b"' ': echo none' ': echo none'
  same "$(tool 1 2) $(tool 1) $(tool)" '2 a : b none'
  run -1 tool 1
}

@test "a failed unstub shows the plan beside the calls" {
  stub git 'fetch : true' 'push \* : exit 3' 'tag : true'
  git fetch
  git pull 'a b' || :
  fails unstub git <<'END'
-- git was not called as planned --
  plan             | calls
  fetch : true     | fetch
> push \* : exit 3 | pull a\ b
> tag : true       | (never called)
--
END
  stub git
  git || :
  fails_saying '> (no more calls) | (no arguments)' unstub git
}

@test "under run, a failed unstub is silent" {
  stub tool true
  run -1 unstub tool
  same "$output" ''
}

@test "unstub brings back the real program, and a new stub has a new plan" {
  basename a >/dev/null
  stub basename 'echo one'
  same "$(basename /a/b)" one
  unstub basename
  same "$(basename /a/b)" b
  stub basename 'echo two'
  basename >/dev/null
  unstub basename
  basename a >/dev/null
}

@test "unstub of what is not stubbed fails, unless that is allowed" {
  fails unstub tool <<<'tool is not stubbed'
  passes unstub --allow-missing tool
  stub tool true
  fails_saying 'not called as planned' unstub --allow-missing tool
  fails_saying 'Usage: stub' stub
  fails_saying 'Usage: unstub' unstub --allow-missing
}

@test "stub_repeated answers in any order, any number of times, and wants each line met" {
  stub_repeated tool 'a : echo 1' 'b* : echo 2'
  same "$(tool bx more)$(tool a)$(tool b)" 212
  run -1 tool c
  passes unstub tool
  stub_repeated tool 'a : true' 'b : true'
  tool a
  tool a
  fails_saying '> b : true | (never called)' unstub tool
}

@test "NAME_STUB_DEBUG is a descriptor or a file" {
  stub my-tool.sh 'a : true' 'b : true'
  same "$(MY_TOOL_SH_STUB_DEBUG=7 my-tool.sh a 7>&1)" 'bats-mock(my-tool.sh): got my-tool.sh a
bats-mock(my-tool.sh): planned a
bats-mock(my-tool.sh): running true
bats-mock(my-tool.sh): command result was 0'
  MY_TOOL_SH_STUB_DEBUG=log run -1 my-tool.sh c
  has "$(cat log)" 'no line of the plan fits'
}

@test "the tools that stubs need can be stubbed" {
  for name in rm ln mkdir chmod; do stub "$name"; done
  bats_load_library bats-mock
  takes a a
  for name in rm ln mkdir chmod; do passes unstub "$name"; done
}

@test "only the stub loader changes PATH before there is a stub" {
  run -0 "$BASH" -c 'before=$PATH; . "$1/load.bash"; echo "${PATH%"$before"}."; . "$1/stub.bash"; echo "${PATH%"$before"}"' \
    - "$LIBRARIES/bats-mock"
  same "$output" $'.\n'"$BATS_TEST_TMPDIR/bin:"
}
