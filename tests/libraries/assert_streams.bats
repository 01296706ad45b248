# shellcheck disable=SC2016,SC2154 # Patterns hold a literal $; `attempt` sets said.
load helpers
bats_load_library bats-assert

@test "output is compared whole, by substring or by expression" {
  run echo 'v1.2 [beta]'
  passes assert_output 'v1.2 [beta]'
  passes assert_output --partial '[beta]'
  passes assert_output -e '^v[0-9]'
  passes refute_output 'v*'
  passes refute_output -p '[a-z]'
  passes refute_output --regexp '^beta'
  fails_saying $'-- output differs --\nexpected : v*\nactual   : v1.2 [beta]' assert_output 'v*'
  fails_saying $'-- output does not contain substring --\nsubstring : x\noutput    : v1' assert_output -p x
  fails_saying $'-- regular expression does not match output --\nregexp : x\noutput : v1' assert_output -e x
  fails_saying $'-- output equals, but it was expected to differ --\noutput : v1' refute_output 'v1.2 [beta]'
  fails_saying $'-- output should not contain substring --\nsubstring : .2' refute_output -p .2
  fails_saying $'-- regular expression should not match output --\nregexp : .2' refute_output -e .2
}

@test "without arguments, the question is whether there is output" {
  run echo x
  passes assert_output
  fails_saying '-- output non-empty, but expected no output --' refute_output
  run true
  passes refute_output
  passes assert_output ''
  fails assert_output <<'END'
-- no output --
expected non-empty output, but output was empty
--
END
}

@test "the text can come from standard input, less its final newlines" {
  run printf ' a\\\n\nb'
  passes assert_output - <<<$' a\\\n\nb\n\n'
  passes assert_output --stdin --partial <<<b
  fails_saying 'should not contain' refute_output -p - <<<b
}

@test "text that looks like an option goes after --" {
  run printf '%s\n' --partial -
  passes assert_output -- $'--partial\n-'
  passes assert_line -- --partial
  passes assert_line -
  fails_saying 'line should not be in output' refute_line -- --partial
}

@test "a final newline in the output shows" {
  run --keep-empty-lines printf 'a\nb\n'
  attempt assert_output $'a\nb'
  same "$said" $'-- output differs --\nexpected (2 lines):\n  a\n  b\nactual (3 lines):\n  a\n  b\n  \n--'
}

@test "a line is searched for among all lines" {
  run printf 'red\ngreen\n'
  passes assert_line green
  passes assert_line -p ree
  passes assert_line -e '^g.*n$'
  passes refute_line gree
  fails_saying '-- no output line contains substring --' assert_line -p blue
  fails_saying '-- no output line matches regular expression --' assert_line -e 'd.g'
  fails_saying $'-- no line should contain substring --\nsubstring : ee\nindex     : 1' refute_line -p ee
  fails_saying '-- no line should match the regular expression --' refute_line -e d
  fails assert_line blue <<'END'
-- output does not contain line --
line : blue
output (2 lines):
  red
  green
--
END
}

@test "refute_line marks the line it found, even after an empty one" {
  run printf 'red\n\ngreen\ngreen\n'
  attempt refute_line green
  same "$said" $'-- line should not be in output --\nline  : green\nindex : 1\noutput (4 lines):\n  red\n  \n> green\n  green\n--'
}

@test "--index picks one line, from the end if negative" {
  run printf 'red\ngreen\nblue\n'
  passes assert_line --index 1 green
  passes assert_line -n -1 blue
  passes refute_line -n 0 green
  fails_saying $'-- line differs --\nindex    : 0\nexpected : blue\nactual   : red' assert_line -n 0 blue
  fails_saying $'-- line should differ --\nindex : 0\nline  : red\n--' refute_line -n 0 red
  fails_saying '-- line does not contain substring --' assert_line -n 0 -p u
  fails_saying '-- line should not contain substring --' refute_line -n 2 -p u
  fails_saying '-- regular expression does not match line --' assert_line -n 0 -e u
  fails_saying '-- regular expression should not match line --' refute_line -n 2 -e u
}

@test "an expression that can match nothing is valid" {
  run echo abc
  passes assert_line --index 0 --regexp '^[a-c]*$'
  passes refute_line --regexp '^[x-z]*$'
}

@test "empty output has no lines" {
  run true
  passes refute_line ''
  fails_saying 'does not contain line' assert_line ''
}

@test "the stderr forms read stderr alone" {
  run --separate-stderr sh -c 'echo out; printf "warn\nerror\n" >&2'
  passes assert_stderr $'warn\nerror'
  passes refute_stderr -p out
  passes assert_stderr_line -n 1 error
  passes refute_stderr_line out
  passes refute_line warn
  fails_saying '-- stderr differs --' assert_stderr out
  fails_saying $'-- line should not be in stderr --\nline  : warn\nindex : 0\nstderr (2 lines):\n> warn' refute_stderr_line warn
}

@test "a stream that was never captured fails even a refutation" {
  unset output lines stderr stderr_lines
  fails_saying "call \`run' first" refute_output x
  fails_saying "call \`run' first" refute_line x
  fails_saying "call \`run --separate-stderr' first" refute_stderr
  fails_saying '-- ERROR: refute_stderr_line --' refute_stderr_line x
}

@test "bad options are errors that name the assertion" {
  run echo x
  fails_saying $'-- ERROR: refute_output --\n`--partial\' and `--regexp\' are mutually exclusive' refute_output -p -e y
  fails_saying "Invalid extended regular expression: \`('" refute_line -e '('
  fails_saying "Invalid extended regular expression: \`'" assert_output -e ''
  fails_saying "\`--index' requires an integer argument: \`1+1'" refute_line -n 1+1 y
  fails_saying "\`--index' requires an integer argument: \`'" refute_line -n
}

@test "arguments that would be ignored earn FW07" {
  run echo 'fatal error'
  doubts "FW07: refute_output ignores '--partial'; options go before the text." refute_output error --partial
  doubts "FW07: assert_output ignores 'x'." assert_output 'fatal error' x
  doubts "FW07: assert_line ignores 'x'." assert_line -p fatal x
  doubts "FW07: assert_line ignores '4'." assert_line -n 0 -n 4 'fatal error'
}

@test "an empty pattern earns FW12" {
  run echo text
  doubts 'FW12: assert_output passes only because its pattern is empty.' assert_output --partial ''
  doubts 'FW12: assert_output' assert_output --partial
  doubts 'FW12: assert_output' assert_output --partial - </dev/null
  doubts 'FW12: assert_line' assert_line --index 0 --partial ''
  doubts 'FW12: assert_regex' assert_regex text ''
  fails_saying 'Invalid extended regular expression' assert_output --regexp ''
  fails_saying 'should not contain' refute_output --partial ''
  run true
  passes assert_output ''
}

@test "a pass on a line that is not there earns FW13, and is an error under set -u" {
  run --keep-empty-lines printf 'a\n\n'
  passes assert_line --index 1 ''
  passes assert_line --index -2 a
  doubts 'FW13: assert_line passes on line 2, which is not among the 2 that there are.' assert_line --index 2 ''
  doubts FW13 assert_line --index -3 --regexp '^x*$'
  passes refute_line --index 2 a
  set -u
  fails_saying 'There is no line 2 among 2' assert_line --index 2 ''
  fails_saying 'There is no line 2 among 2' refute_line --index 2 a
}
