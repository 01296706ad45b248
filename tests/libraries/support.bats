load helpers
bats_load_library bats-support

@test "fail writes its words to standard error and returns 1" {
  run -1 --separate-stderr fail -n 'a\tb' c
  # shellcheck disable=SC2154 # `run` sets it.
  same "$output|$stderr" '|-n a\tb c'
}

@test "fail without words passes its input on, byte for byte" {
  printf 'a\0b\n\nc' >"$BATS_TEST_TMPDIR/in"
  fail <"$BATS_TEST_TMPDIR/in" 2>"$BATS_TEST_TMPDIR/out" || :
  cmp "$BATS_TEST_TMPDIR/in" "$BATS_TEST_TMPDIR/out"
}

@test "for other libraries, a final newline ends a line" {
  same "$(batslib_count_lines '')" 0
  same "$(batslib_count_lines $'x\n')" 1
  same "$(batslib_count_lines $'x\n\ny')" 3
  batslib_is_single_line '' x $'x\n'
  run -1 batslib_is_single_line x $'x\n\n'
}

@test "a broken UTF-8 character does not hide the newline after it" {
  same "$(LC_ALL=C.UTF-8 batslib_count_lines $'\xe2\nb\nc' 2>/dev/null)" 3
}

@test "the key width leaves out values of several lines" {
  same "$(batslib_get_max_single_line_key_width ab 1 abcd 2 abcdef $'3\n4')" 4
}

@test "pairs stand in columns until one value has several lines" {
  same "$(batslib_print_kv_single_or_multi 4 ab 1 abcdef 2)" $'ab   : 1\nabcdef : 2'
  same "$(batslib_print_kv_single_or_multi 4 a 1 b $'2\n3\n')" $'a (1 lines):\n  1\nb (2 lines):\n  2\n  3'
  same "$(batslib_print_kv_multi a $'1\n2')" $'a (2 lines):\n1\n2'
}

@test "a key without a value is printed, once" {
  same "$(batslib_print_kv_single 0 a 1 b | head -n 3)" $'a : 1\nb : '
}

@test "prefix, mark and decorate form a pipeline" {
  same "$(printf 'a\n\n\\b' | batslib_prefix | batslib_mark '>' 2 0 | batslib_decorate 100%)" \
    $'\n-- 100% --\n> a\n  \n> \\b\n--'
}

@test "batslib_is_caller looks one call up, or all the way with --indirect" {
  asks() { batslib_is_caller "$@"; }
  parent() { asks "$@"; }
  grandparent() { parent "$@"; }
  grandparent parent
  grandparent --indirect grandparent
  grandparent -i "$BATS_TEST_NAME"
  run -1 grandparent grandparent
  run -1 grandparent --indirect asks
  run -1 grandparent --indirect 'par*'
}

@test "a function that a project replaced stays replaced" {
  batslib_count_lines() { echo theirs; }
  batslib_prefix </dev/null
  same "$(batslib_count_lines x)" theirs
}
