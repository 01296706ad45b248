# shellcheck disable=SC2154 # `attempt` sets said and ended.
load helpers
bats_load_library bats-assert

diff_of() { # EXPECTED ACTUAL
  attempt assert_equal "$2" "$1"
  same "$ended" 1
  has "$said" $'\n--\n\n-- diff --\n--- expected\n+++ actual\n'
  hunks=${said#*$'+++ actual\n'}
  hunks=${hunks%$'\n--'}
}

@test "short values get no diff, nor does an empty one" {
  attempt assert_equal $'1\n2\n3\n4' $'1\n2\n3\n5'
  same "${said##*actual}" $' (4 lines):\n  1\n  2\n  3\n  4\n--'
  attempt assert_equal '' "$(seq 9)"
  same "${said##*actual}" $' (0 lines):\n\n--'
}

@test "changes far apart get a hunk each, with three lines of context" {
  diff_of "$(seq 20)" "$(seq 20 | sed 's/^2$/two/; /^15$/d')"
  same "${hunks//$'\n'/,}" '@@ -1,5 +1,5 @@, 1,-2,+two, 3, 4, 5,@@ -12,7 +12,6 @@, 12, 13, 14,-15, 16, 17, 18'
}

@test "what cannot be seen is spelled out" {
  diff_of $'a\nb\nc\nd\n\\e[1me\nf g' $'a\r\nb  \n\tc\nd\a\n\e[1me\nf\xc2\xa0g'
  same "$hunks" "$(
    cat <<'END'
@@ -1,6 +1,6 @@
-a
-b
-c
-d
-\\e[1me
-f g
+a\r
+b\x20\x20
+\tc
+d\x07
+\e[1me
+f\xc2\xa0g
END
  )"
}

@test "ordinary Unicode is left as it is" {
  diff_of "$(seq 5)" "$(seq 4)"$'\nžluťoučký – 猫'
  has "$hunks" '+žluťoučký – 猫'
}

@test "a final newline on one side only is pointed out" {
  diff_of "$(seq 5)" "$(seq 5)"$'\n'
  same "${hunks#* 4}" $'\n-5\n\\ No newline at end of value\n+5'
}

@test "one long line counts as long, in a line assertion too" {
  run printf '%0130d \n' 0
  fails_saying '0\x20' assert_line --index 0 "${output% }"
  fails_saying '0\x20' assert_output "${output% }"
}

@test "lines that differ in case differ, under nocasematch too" {
  shopt -s nocasematch
  diff_of $'a\n1\n2\n3\n4' $'A\n1\n2\n3\n5'
  has "$hunks" $'-a\n+A'
}

# Rebuilds the new text from the old one and the hunks.
patched() {
  awk 'NR == FNR { old[++count] = $0; next }
    /^@@/ { split(substr($2, 2), from, ","); while (at < from[1] - 1) print old[++at]; next }
    !/^\+/ && old[++at] != substr($0, 2) { print "wrong context" }
    !/^-/ { print substr($0, 2) }
    END { while (at < count) print old[++at] }' <(printf '%s\n' "$1") - <<<"$hunks"
}

@test "random texts get a diff that applies and is as short as can be" {
  for seed in 1 2 3 4 5 6 7 8; do
    old=$(awk "BEGIN { srand($seed); for (n = 5 + rand() * 15; n > 0; n--) print int(rand() * 4) }")
    new=$(awk "BEGIN { srand($seed + 50); for (n = 1 + rand() * 20; n > 0; n--) print int(rand() * 4) }")
    diff_of "$old" "$new"
    same "$(patched "$old")" "$new"
    same "$(grep -c '^[-+]' <<<"$hunks")" "$(diff -d -U0 <(echo "$old") <(echo "$new") | grep -c '^[-+][0-9]')"
  done
}

@test "past the limit on edits, the diff is coarse but still applies" {
  old=$(seq 120) new=$(seq 120 | sed '/[13579]$/s/^/x/')
  diff_of "$old" "$new"
  same "$(patched "$old")" "$new"
}
