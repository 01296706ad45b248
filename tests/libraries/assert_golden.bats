# shellcheck disable=SC2016 # Patterns hold a literal $.
load helpers
bats_load_library bats-assert

setup() {
  cd "$BATS_TEST_TMPDIR" || return
  unset BATS_ASSERT_UPDATE_GOLDENS_ON_FAILURE
}

updating() { BATS_ASSERT_UPDATE_GOLDENS_ON_FAILURE=1 "$@" 3>notices; }
content() { cat "$1" && echo .; }

@test "a golden file is compared exactly, final newlines included" {
  printf 'a*\n' >golden
  passes assert_equals_golden $'a*\n' golden
  fails_saying 'value does not match golden' assert_equals_golden 'a*' golden
  fails_saying 'value does not match golden' assert_equals_golden $'a*\n\n' golden
  fails_saying 'value does not match golden' assert_equals_golden $'ab\n' golden
  shopt -s nocasematch
  fails_saying 'value does not match golden' assert_equals_golden $'A*\n' golden
}

@test "the failure names the file and shows both values" {
  printf old >golden
  run echo new
  fails assert_output_equals_golden golden <<'END'
-- output does not match golden --
golden   : golden
expected : old
actual   : new
--
END
  seq 9 >golden
  fails_saying '-- diff --' assert_output_equals_golden golden
}

@test "a newline that run dropped earns a hint" {
  echo hi >golden
  run echo hi
  fails_saying --keep-empty-lines assert_output_equals_golden golden
  run --keep-empty-lines echo hi
  passes assert_output_equals_golden golden
}

@test "with --regexp, the file must match the whole value" {
  printf 'took [0-9]+ ms\nok|fine' >golden
  passes assert_equals_golden --regexp $'took 12 ms\nok' golden
  fails_saying 'regexp (2 lines):' assert_equals_golden -e $'took 12 ms\nok\n' golden
  fails_saying 'does not match' assert_equals_golden -e 'not fine' golden
}

@test "a value or a file that starts with a dash is text" {
  printf %s -e >-g
  passes assert_equals_golden -e -g
  updating assert_equals_golden -- --regexp -g
  same "$(content ./-g)" --regexp.
}

@test "a file that cannot serve is an error" {
  fails_saying 'golden file does not exist' assert_equals_golden '' missing
  fails_saying "Cannot read the golden file \`.'" assert_equals_golden '' .
  printf 'a\0b' >binary
  fails_saying 'NUL byte' assert_equals_golden a binary
  printf '[' >broken
  fails_saying "Invalid extended regular expression in \`broken'" assert_equals_golden -e a broken
  fails_saying 'Usage: assert_equals_golden' assert_equals_golden a
}

@test "updating creates the file and its folders, says so, and passes" {
  passes updating assert_equals_golden $'%s\\n\n\n' new/folder/golden
  same "$(content new/folder/golden)" $'%s\\n\n\n.'
  same "$(cat notices)" '# updated golden file new/folder/golden'
  same "$(ls new/folder)" golden
}

@test "updating replaces the file in one step, and keeps its mode and links" {
  printf old >golden
  chmod 751 golden
  ln -s golden link
  exec 7<golden
  updating assert_equals_golden new link
  same "$(cat <&7)" old
  same "$(find . -name golden -perm 751 -exec cat {} +)" new
  [ -L link ]
}

@test "updating leaves a file that matches alone" {
  printf '[0-9]+' >golden
  updating assert_equals_golden --regexp 12 golden
  same "$(content golden)$(cat notices)" '[0-9]+.'
}

@test "updating a pattern keeps the lines that still match, and escapes the rest" {
  printf 'gone\ntook [0-9]+ ms\nend\n' >golden
  value=$'a.b (c) $d [e] \\ & f*\n\ntook 7 ms\nend\n'
  updating assert_equals_golden --regexp "$value" golden
  same "$(content golden)" 'a\.b \(c\) \$d \[e] \\ & f\*'$'\n\ntook [0-9]+ ms\nend\n.'
  passes assert_equals_golden --regexp "$value" golden
}

@test "updating drops kept lines that do not match together" {
  printf 'a|b' >golden
  updating assert_equals_golden --regexp $'a\nc' golden
  same "$(content golden)" $'a\nc.'
}

@test "an update that cannot be written fails with the reason" {
  : >file
  fails_saying "Cannot update the golden file \`file/golden': " updating assert_equals_golden x file/golden
}

@test "golden files that the first release wrote still match" {
  cp "$BATS_TEST_DIRNAME"/../../fixtures/released/golden/* .
  passes assert_equals_golden $'NAME\tSIZE \n\ncaf\xc3\xa9 \\ $x\n' plain.golden
  passes assert_equals_golden --regexp $'built 3 targets (a|b)\n[$d]* \\ ^done.' pattern.golden
  fails_saying 'does not match golden' assert_equals_golden $'NAME\tSIZE \n\ncaf\xc3\xa9 \\ $x' plain.golden
  fails_saying 'does not match golden' assert_equals_golden --regexp $'built 3 targets (a|b)\n[$d]* \\ ^done!' pattern.golden
}
