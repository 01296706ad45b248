# Mocks that put themselves in place: of programs, functions and builtins.
# shellcheck disable=SC2016,SC2030,SC2031,SC2317,SC2329 # Code is passed as text, and functions are called by name.
load helpers
bats_load_library bats-mock

setup() {
  cd "$BATS_TEST_TMPDIR" || return
  # Mocks made from now on object here, where a test can read it and still pass.
  OBJECTIONS=$PWD/objections
}

objecting() { BATS_FT_JOB_OBJECTIONS=$OBJECTIONS "$@"; }

@test "mock_command puts mocks before programs that the shell has already found" {
  date >/dev/null
  mock_command date 'my tool'
  mock_set_output date never
  same "$(date)" never
  sh -c '"my tool" a'
  same "$(mock_get_call_args 'my tool')" a
  uname >/dev/null
  mock_command uname
  passes uname
}

@test "mocking a name again starts afresh" {
  mock_command tool
  mock_set_status tool 3
  run -3 tool
  mock_command tool
  passes tool
  passes assert_mock_called tool --times 1
}

@test "bad names are refused" {
  fails_saying 'Usage: mock_command NAME...' mock_command
  fails_saying "\`/bin/ls' is not the name of a command" mock_command /bin/ls
  fails_saying "Unknown option \`--strcit'" mock_command --strcit git
  fails_saying "\`return' cannot be mocked" mock_function return
  fails_saying 'cannot be the name of a function' mock_function 'a;b'
  fails_saying "no function, builtin or program \`no-such'" mock_spy no-such
}

@test "answers are chosen by arguments, the newest first" {
  mock_command git
  mock_set_output git usual
  mock_answer git --output abc -- rev-parse HEAD
  mock_answer git --prefix push --status 1 --stderr rejected
  mock_answer git --glob 'push * --dry-run' --output 'a\tb'
  mock_answer git --regexp '^log -[0-9]+$' --side-effect 'echo "$call_num $2"'
  mock_answer git --output - -- <<<$'none\n'
  same "$(git rev-parse HEAD && echo .)" $'abc\n.'
  same "$(git 'rev-parse HEAD')" usual
  run -1 --separate-stderr git push origin
  same "$output:${stderr-}" :rejected
  same "$(git pushy)" usual
  same "$(git push origin --dry-run)" 'a\tb'
  same "$(git log -3)" '6 -3'
  same "$(git && echo .)" $'none\n\n.'
}

@test "an answer with --times is used up, also by simultaneous calls" {
  mock_command curl
  mock_answer curl --output up
  mock_answer curl --output down --times 3
  same "$(for _ in {1..8}; do curl & done | sort | tr '\n' ' ')" 'down down down up up up up up '
}

@test "a setting for one call wins over an answer" {
  mock_command tool
  mock_answer tool --output answer --status 2
  mock_set_status tool 0 2
  run -2 tool
  run -0 tool
  same "$output" answer
}

@test "a malformed answer is refused, and leaves nothing behind" {
  mock_command git
  fails_saying "Unexpected \`push'" mock_answer git --status 1 push
  fails_saying "\`--status' requires a whole number" mock_answer git --status no
  fails_saying "\`--output' requires a value" mock_answer git --output
  fails_saying 'Invalid extended regular expression' mock_answer git --regexp '['
  fails_saying 'Only one of' mock_answer git --prefix a -- b
  passes git push
}

@test "a strict mock objects to a call that it has no answer for" {
  objecting mock_command --strict git
  mock_answer git --prefix fetch --times 1
  mock_answer git -- status
  passes git fetch origin
  [ ! -e "$OBJECTIONS" ]
  run -126 git fetch 'a b'
  same "$output" 'mock has no answer for this call: git fetch a\ b'
  same "$(cat "$OBJECTIONS")" '-- mock has no answer for this call --
call   : git fetch a\ b
answer : prefix fetch (used up)
answer : arguments status
--'
}

@test "a guard keeps the real program from running, and objects" {
  objecting mock_forbid touch kill
  sh -c 'touch made || :' 2>/dev/null
  [ ! -e made ]
  run -126 "$BASH" -c 'kill -0 $$'
  has "$(cat "$OBJECTIONS")" $'-- forbidden command was called --\ncall   : touch made\n--'
  has "$(cat "$OBJECTIONS")" 'call   : kill -0'
}

@test "a mock wins over a guard, whichever came first" {
  mock_command early
  stub planned true
  PATH=/usr/bin:$PATH
  objecting mock_forbid early planned late kill
  mock_command late kill
  for name in early planned late kill; do passes "$name" && passes assert_mock_called "$name"; done
  unstub planned
  [ ! -e "$OBJECTIONS" ]
  run -126 planned
}

@test "calls are matched by prefix, glob or expression" {
  mock_command kubectl
  kubectl apply -f app.yaml
  kubectl applyx
  passes assert_mock_called kubectl --glob 'apply -f *'
  passes assert_mock_called kubectl --prefix apply --times 1
  passes assert_mock_called kubectl --times 2 --regexp '^apply'
  passes refute_mock_called kubectl --glob apply
  passes refute_mock_called kubectl --prefix 'apply *'
  passes refute_mock_called kubectl -- apply -f '*'
  fails_saying 'prefix   : apply -f' refute_mock_called kubectl --prefix 'apply -f'
  fails_saying 'Invalid extended regular expression' refute_mock_called kubectl --regexp '['
  fails_saying 'requires a pattern that is not empty' refute_mock_called kubectl --glob ''
  fails_saying "\`--times' goes with" refute_mock_called kubectl --times 1
}

@test "the order of calls is checked across mocks" {
  mock_command git kubectl other
  git fetch
  other
  kubectl apply -f a.yaml
  git push origin
  passes assert_mock_order 'git fetch' 'kubectl apply -f *.yaml' 'git push'
  passes assert_mock_order git git
  fails_saying 'missing : git' assert_mock_order git git git
  fails_saying 'missing : git pu' assert_mock_order 'git pu' kubectl
  fails_saying 'is not a mock' assert_mock_order git push
  fails_saying 'two calls or more' assert_mock_order 'git push'
  fails assert_mock_order 'git push' 'kubectl apply' <<'END'
-- mocks were not called in this order --
missing : kubectl apply
after   : git push
calls (3 lines):
  git fetch
  kubectl apply -f a.yaml
  git push origin
--
END
}

@test "a mocked function answers, and its side effect runs in the calling shell" {
  pick() { echo real; }
  mock_function pick
  mock_answer pick --output mocked --status 3 -- a
  mock_answer pick --side-effect 'picked="$call_num $2"' --prefix b
  mock_answer pick --side-effect 'false' -- c
  run -3 pick a
  same "$output" mocked
  pick b 'x y'
  same "${picked-}" '2 x y'
  if pick c; then false; fi
  passes assert_mock_called pick --times 1 -- b 'x y'
}

@test "a mocked builtin is recorded in this shell, in scripts and as a program" {
  mock_command kill
  kill -0 1 2
  "$BASH" -c 'kill -0 3'
  env kill -0 4
  passes assert_mock_order 'kill -0 1 2' 'kill -0 3' 'kill -0 4'
}

@test "builtins that mocks use can be mocked" {
  (
    mock_function printf read command exec exit source test
    mock_record_stdin read
    mock_answer read --side-effect 'builtin read -r "$1"'
    read -r <<<x || :
    printf a
    command -v b
    assert_mock_order read 'printf a' 'command -v b'
    assert_mock_called printf --times 1
  )
}

@test "a spy records and then runs the real program, function or builtin" {
  count() { total=$((total + $1)) && return 4; }
  total=1
  mock_spy tr count cd read
  mock_record_stdin tr
  same "$(tr a b <<<aa)" bb
  same "$(mock_get_call_stdin tr)" aa
  count 2 || same "$?:$total" 4:3
  same "$total" 3
  run -4 "$BASH" -c 'count 1'
  cd /
  same "$PWD" /
  IFS=, read -r first _ <<<'a b,c'
  same "$first" 'a b'
  passes assert_mock_order 'tr a b' 'count 2' 'count 1' 'cd /' read
}

@test "a spy's answers come before the real thing, which a mock does not hide" {
  greet() { echo "hello $1"; }
  mock_function greet
  mock_command basename
  mock_spy greet basename
  mock_answer greet --output bye -- Bob
  same "$(greet Ada) $(greet Bob) $(basename /a/b)" 'hello Ada bye b'
}

@test "FW11: a named mock that was never on PATH" {
  PATH=$BATS_TEST_DIRNAME/bin:$PATH
  date=$(mock_create date)
  mock_set_output "$date" never
  date >/dev/null
  doubts "FW11: refute_mock_called passes, but nothing could have called the mock 'date': it was never on PATH." \
    refute_mock_called date
  doubts FW11 refute_mock_called "$date" -- -u
  doubts FW11 assert_mock_called date --times 0
}

@test "FW11: a function that hides a mock, or has replaced one" {
  mock_command hidden wrapped
  mock_function replaced
  passes refute_mock_called replaced
  hidden() { :; }
  replaced() { :; }
  wrapped() { command wrapped --quiet; }
  doubts 'a function of that name hides it' refute_mock_called hidden
  doubts 'the function was redefined' refute_mock_called replaced
  passes refute_mock_called wrapped
}

@test "no FW11 for a mock that may have been within reach" {
  with_mocks() { PATH=$1:$PATH true; }
  prepended() { a=$(mock_create a) && PATH=$(path_prepend "$a") true && refute_mock_called a; }
  by_hand() { mock_create b >/dev/null && PATH="${BATS_TEST_TMPDIR}:$PATH" true && refute_mock_called b; }
  by_helper() { mock_create c >/dev/null && with_mocks "$PWD" && refute_mock_called c; }
  as_argument() { d=$(mock_create d) && true --with "$d" && refute_mock_called d; }
  exported() { E=$(mock_create e) && export E && refute_mock_called e; }
  inline() { F=$(mock_create f) true && refute_mock_called f; }
  unnamed() { refute_mock_called "$(mock_create)"; }
  for way in prepended by_hand by_helper as_argument exported inline unnamed; do
    # In a shell of its own, where the other ways are not seen.
    passes "$BASH" -c ". '$LIBRARIES/bats-mock/load.bash'; $(declare -f with_mocks "$way"); $way"
  done
}

@test "the suite's own functions of these names stay" {
  run -0 "$BASH" -c 'stub() { echo a; }; unstub() { echo b; }; mock_command() { echo c; }; BATS_MOCK_BINDIR=d
    . "$1/bats-mock/load.bash"; stub; unstub; mock_command; echo "$BATS_MOCK_BINDIR"' - "$LIBRARIES"
  same "$output" $'a\nb\nc\nd'
}
