# shellcheck disable=SC2016,SC2034,SC2154 # Texts hold a literal $; a status goes by name; `attempt` sets said.
load helpers
bats_load_library bats-assert

@test "assert and refute go by the command's status" {
  passes assert [ 1 -lt 2 ]
  passes refute [ 1 -gt 2 ]
  fails assert [ 1 -gt 2 ] <<'END'
-- assertion failed --
expression : [ 1 -gt 2 ]
--
END
  fails refute [ 1 -lt 2 ] <<'END'
-- assertion succeeded, but it was expected to fail --
expression : [ 1 -lt 2 ]
--
END
}

@test "the command of assert runs in the test's shell, with the test's IFS" {
  remember() { seen=$*; }
  local IFS=,
  assert remember a b
  same "$seen" a,b
}

@test "assert_equal compares text, not patterns" {
  passes assert_equal '[a]' '[a]'
  fails assert_equal abc 'a*' <<'END'
-- values do not equal --
expected : a*
actual   : abc
--
END
}

@test "a final newline counts as a line" {
  attempt assert_equal $'x\n' x
  same "$said" $'-- values do not equal --\nexpected (1 lines):\n  x\nactual (2 lines):\n  x\n  \n--'
}

@test "assert_not_equal" {
  passes assert_not_equal abc 'a*'
  fails assert_not_equal x x <<'END'
-- values should not be equal --
unexpected : x
actual     : x
--
END
}

@test "assert_regex leaves its groups in BASH_REMATCH" {
  assert_regex v1.22 '^v([0-9]+)\.([0-9]+)$'
  same "${BASH_REMATCH[2]}" 22
}

@test "the regex assertions show the match, and whether case mattered" {
  fails assert_regex Tail '^t' <<'END'
-- value does not match regular expression --
value    : Tail
pattern  : ^t
case     : sensitive
--
END
  passes refute_regex Tail '^t'
  shopt -s nocasematch
  fails refute_regex Tail '^t.' <<'END'
-- value matches regular expression --
value    : Tail
pattern  : ^t.
match    : Ta
case     : insensitive
--
END
}

@test "a broken expression fails both regex assertions" {
  fails_saying "Invalid extended regular expression: \`[x'" assert_regex x '[x'
  fails_saying '-- ERROR: refute_regex --' refute_regex x '[x'
}

@test "assert_success shows the output, and stderr if there is any" {
  run true
  passes assert_success
  run --separate-stderr sh -c 'echo out; printf "e\nf" >&2; exit 4'
  fails assert_success <<'END'
-- command failed --
status : 4
output : out
stderr (2 lines):
  e
  f
--
END
}

@test "assert_failure takes any failure, or the one it is given" {
  run sh -c 'echo out; exit 64'
  EX_USAGE=64
  passes assert_failure
  passes assert_failure 64
  passes assert_failure 064
  passes assert_failure EX_USAGE
  fails_saying 'status differs' assert_failure ''
  fails assert_failure 2 <<'END'
-- command failed as expected, but status differs --
expected : 2
actual   : 64
output   : out
--
END
  run echo fine
  fails_saying $'command succeeded, but it was expected to fail --\noutput : fine' assert_failure
  fails_saying 'command succeeded' assert_failure 0
}

@test "text given to assert_failure is never evaluated" {
  cd "$BATS_TEST_TMPDIR"
  run false
  doubts 'which is not an exit status' assert_failure 'x[$(touch evaluated)]'
  [ ! -e evaluated ]
}

@test "arguments that would be ignored earn FW07" {
  doubts "FW07: assert_equal ignores 'why' 'not'." assert_equal a a why not
  doubts "FW07: assert_not_equal ignores 'c'." assert_not_equal a b c
  doubts "FW07: refute_regex ignores 'a'." refute_regex a b a
  run true
  doubts "FW07: assert_success ignores 'two\\nlines'." assert_success $'two\nlines'
  run false
  doubts "FW07: assert_failure ignores '2'." assert_failure 1 2
}

@test "a status assertion before any run says so" {
  unset status
  fails_saying "\`\$status' is not set: call \`run' first" assert_success
  fails_saying '-- ERROR: assert_failure --' assert_failure
}
