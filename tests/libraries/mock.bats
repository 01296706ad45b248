# shellcheck disable=SC2016 # Side effects are code for the mock.
load helpers
bats_load_library bats-mock

setup() {
  cd "$BATS_TEST_TMPDIR" || return
  mock=$(mock_create)
}

@test "a new mock is silent, succeeds and counts its calls" {
  for count in 0 1 2 3 4 5 6 7 8 9; do
    same "$(mock_get_call_num "$mock")" "$count"
    passes "$mock"
  done
}

@test "simultaneous calls are all counted, each with its own arguments" {
  pids=()
  for n in {1..40}; do
    "$mock" "$n" &
    pids+=($!)
  done
  wait "${pids[@]}"
  same "$(mock_get_call_num "$mock")" 40
  same "$(for n in {1..40}; do mock_get_call_args "$mock" "$n" && echo; done | sort -n)" "$(seq 40)"
}

@test "mocks made at the same time are distinct" {
  same "$(for _ in {1..8}; do mock_create & done | sort -u | grep -c .)" 8
}

@test "a named mock is found on PATH, and known by its name" {
  curl=$(mock_create curl)
  same "$curl" "$BATS_TEST_TMPDIR/curl"
  cd /
  PATH=$(path_prepend "$curl") curl --version
  same "$(mock_get_call_args curl)" --version
  fails mock_create curl <<<"mock_create: failed to create command 'curl': command exists"
}

@test "a mock at an absolute path gets its folders, and overwrites nothing" {
  passes "$(mock_create "$PWD/opt/my bin/tool")"
  echo precious >opt/real
  fails_saying 'command exists' mock_create "$PWD/opt/real"
  same "$(cat opt/real)" precious
}

@test "a setting for one call wins over the general one" {
  mock_set_status "$mock" 3
  mock_set_output "$mock" usual
  mock_set_status "$mock" 0 2
  mock_set_output "$mock" '' 2
  for expected in 3:usual 0: 3:usual; do
    run "$mock"
    same "$status:$output" "$expected"
  done
}

@test "output has its escapes expanded, unless it is literal" {
  mock_set_output "$mock" 'a\tb'
  same "$("$mock")" $'a\tb'
  mock_set_output "$mock" - <<<$'c\\td\n'
  same "$("$mock" && echo .)" $'c\td.'
  mock_set_output --literal "$mock" 'C:\new'
  same "$("$mock")" 'C:\new'
  mock_set_output "$mock" --literal '%s\c' 4
  same "$("$mock")" '%s\c'
}

@test "literal output from standard input keeps every byte" {
  printf '\xe2\0\\n\xff\n\n' >bytes
  mock_set_output --literal "$mock" - <bytes
  "$mock" | cmp - bytes
}

@test "a side effect gets the arguments and input, after the output, under errexit" {
  mock_set_output "$mock" 'out '
  mock_set_side_effect "$mock" 'read -r word; echo "$call_num $2 $word"\nsh -c "exit 7"\necho unreached'
  run -7 "$mock" a 'b c' <<<input
  same "$output" 'out 1 b c input'
}

@test "arguments, environment and user are kept for each call" {
  VALUE=$'two\n"lines" = $x' "$mock" -n 'a  b' '\t'
  _USER=postgres "$mock"
  same "$(mock_get_call_args "$mock" 1)" '-n a  b \t'
  same "$(mock_get_call_args "$mock")" ''
  same "$(mock_get_call_env "$mock" VALUE 1)" $'two\n"lines" = $x'
  same "$(VALUE=later mock_get_call_env "$mock" VALUE)" ''
  same "$(mock_get_call_user "$mock" 1)" "$(id -un)"
  same "$(mock_get_call_user "$mock")" postgres
}

@test "input is left unread unless it is recorded" {
  same "$({ "$mock" && cat; } <<<untouched)" untouched
  fails_saying 'call mock_record_stdin before it' mock_get_call_stdin "$mock"
}

@test "recorded input keeps every byte, and still reaches the side effect" {
  printf 'a\0b\n\n' >bytes
  mock_record_stdin "$mock"
  mock_set_side_effect "$mock" cat
  "$mock" <bytes >echoed
  "$mock" <<<second
  cmp echoed bytes
  mock_get_call_stdin "$mock" 1 | cmp - bytes
  same "$(mock_get_call_stdin "$mock")" second
}

@test "a mock needs nothing of its caller's environment" {
  mock_set_output "$mock" out
  mock_record_stdin "$mock"
  same "$(env -i PATH=/nowhere "$mock" <<<in)" out
  same "$(env SHELLOPTS=errexit:nounset:noclobber POSIXLY_CORRECT=1 "$mock" <<<in)" out
  same "$("$BASH" -c 'printf() { :; }; read() { :; }; cat() { :; }; export -f printf read cat; "$1"' - "$mock" <<<in)" out
  same "$(mock_get_call_stdin "$mock" 1)$(mock_get_call_stdin "$mock" 3)" inin
}

@test "the tools that make mocks can themselves be mocked" {
  PATH=$BATS_TEST_TMPDIR:$PATH
  for tool in ln mkdir chmod bash cat; do mock_create "$tool" >/dev/null; done
  mock_record_stdin bash
  bash <<<in
  same "$(mock_get_call_stdin bash)" in
  for tool in ln mkdir chmod cat; do same "$(mock_get_call_num "$tool")" 0; done
}

@test "mocks work in a strict shell with only BusyBox's tools" {
  command -v busybox >/dev/null || skip 'busybox is not installed'
  mkdir busybox
  for tool in cat chmod id ln mkdir; do ln -s "$(command -v busybox)" "busybox/$tool"; done
  run -0 env PATH="$PWD/busybox" "$BASH" -euC -c 'IFS=1; . "$1/bats-mock/load.bash"; m=$(mock_create tool)
    mock_record_stdin "$m"; mock_set_status "$m" 1; mock_set_status "$m" 0; "$m" <<<in
    assert_mock_called "$m" --times 1 --; mock_get_call_args "$m"; mock_get_call_stdin "$m"; mock_get_call_user "$m"' \
    - "$LIBRARIES"
  same "$output" "in"$'\n'"$(id -un)"
}

@test "a mock that cannot record a call fails" {
  rm -r "$mock.state"
  run -125 "$mock"
  has "$output" 'cannot record this call'
}

@test "bad arguments are refused by name" {
  fails mock_get_call_num <<<'Mock must be specified'
  fails mock_get_call_num "$BASH" <<<"'$BASH' is not a mock made by mock_create"
  fails mock_set_output "$mock" <<<'Output must be specified'
  fails mock_set_status "$mock" ok <<<"Status must be a number, not 'ok'"
  fails mock_set_output "$mock" x ../1 <<<"Call number must be a whole number from 1, not '../1'"
  fails mock_get_call_args "$mock" <<<'Mock must be called at least 1 time(s)'
  fails mock_get_call_env "$mock" X 3 <<<'Mock must be called at least 3 time(s)'
  doubts "FW07: mock_set_status ignores '2'." mock_set_status "$mock" 0 1 2
}

@test "assert_mock_called counts the calls with exactly these arguments" {
  "$mock" get 'a b'
  "$mock" get a b
  "$mock" get a b
  "$mock"
  passes assert_mock_called "$mock"
  passes assert_mock_called "$mock" --times 4
  passes assert_mock_called "$mock" --times 1 -- get 'a b'
  passes assert_mock_called "$mock" --times 1 --
  passes assert_mock_called "$mock" --times 0 -- ''
  fails_saying 'expected  : 1 or more' assert_mock_called "$mock" -- get
  fails assert_mock_called "$mock" --times 1 -- get a b <<END
-- mock was not called as expected --
mock      : $mock
arguments : get a b
expected  : 1
actual    : 2
calls (4 lines):
  1: get a\\ b
  2: get a b
  3: get a b
  4: (no arguments)
--
END
}

@test "refute_mock_called refuses any call, or those with these arguments" {
  passes refute_mock_called "$mock"
  fails_saying 'calls    : none' assert_mock_called "$mock"
  "$mock" push
  passes refute_mock_called "$mock" -- push --force
  fails_saying 'calls    : 1: push' refute_mock_called "$mock"
  fails_saying '-- mock was called, but it was expected not to be --' refute_mock_called "$mock" -- push
}

@test "a malformed expectation is an error, not a pass" {
  fails_saying "the mock's arguments go after" refute_mock_called "$mock" push
  fails_saying "\`--times' requires a whole number: \`x'" assert_mock_called "$mock" --times x
  fails_saying 'is not a mock' refute_mock_called typo
}
