# The libraries in shells that a test has changed, and in zsh.
# shellcheck disable=SC2016 # The quoted code is for another shell.

load helpers

setup() {
  cd "$BATS_TEST_TMPDIR" || return
  export LIBRARIES SCENARIO=$BATS_TEST_DIRNAME/scenario.bash
}

LOAD='. "$LIBRARIES/bats-assert/load.bash"; . "$LIBRARIES/bats-file/load.bash"; . "$SCENARIO"'
EVERYTHING='scenario_without_tools; scenario_with_tools'

in_bash() { "$BASH" -c "$1" 2>&1; }

behaves_as_usual() { # BEFORE_LOADING AFTER_LOADING [SCENARIO]
  local usual
  usual=$(in_bash "$LOAD; ${3-$EVERYTHING}")
  has "$usual" '-- line differs --'
  same "$(in_bash "$1; $LOAD; $2; ${3-$EVERYTHING}")" "$usual"
}

@test "strict options change nothing" {
  behaves_as_usual 'set -euCf -o pipefail' :
}

@test "glob options change nothing" {
  behaves_as_usual 'shopt -s extglob nullglob failglob xpg_echo' :
}

@test "IFS changes nothing" {
  behaves_as_usual "IFS='e1:'" :
  behaves_as_usual 'IFS=' :
}

@test "functions named after commands change nothing" {
  behaves_as_usual 'for f in printf echo read test [ cat rm mv cp grep stat cmp wc readlink source typeset eval set; do
    builtin eval "function $f { builtin echo hijacked; }"; done' :
}

@test "read-only variables with common names change nothing" {
  behaves_as_usual 'readonly i=9 line=x file=x path=x value=x expected=x width=x mode=x index=x text=x REPLY=x' :
}

@test "an emptied PATH changes nothing" {
  behaves_as_usual : PATH= scenario_without_tools
}

@test "a relative path to the library survives cd" {
  same "$(in_bash 'cd "$LIBRARIES"; . bats-assert/load.bash; cd /; assert_not_equal a b && echo ok')" ok
}

@test "BusyBox's tools give the same verdicts" {
  command -v busybox >/dev/null || skip 'busybox is not installed'
  mkdir busybox
  for tool in chmod cmp cp grep ln mkdir mv readlink rm stat wc; do ln -s "$(command -v busybox)" "busybox/$tool"; done
  behaves_as_usual 'PATH=$PWD/busybox' :
}

@test "zsh gives the same verdicts and messages" {
  command -v zsh >/dev/null || skip 'zsh is not installed'
  # In zsh, `status` is read-only until a local hides it.
  same "$(zsh -fuc "emulate ksh -o bash_rematch -c '$LOAD'; () { local -h status; $EVERYTHING; }" 2>&1)" \
    "$(in_bash "$LOAD; $EVERYTHING")"
}

@test "under zsh, assert runs its command with zsh's own semantics" {
  command -v zsh >/dev/null || skip 'zsh is not installed'
  passes zsh -fc "emulate ksh -o bash_rematch -c '$LOAD'"'
    counts_from_one() { local -a list=(a b); [[ ${list[1]} == a ]]; }
    assert counts_from_one'
}

@test "loading and passing start no process" {
  # A limit on processes does not bind root, so count the children that end.
  run -0 in_bash 'set -m; children=0; trap "children=\$((children + 1))" CHLD
    for name in support assert file mock; do . "$LIBRARIES/bats-$name/load.bash"; done
    output="a b" lines=("a b") status=0
    assert_success && assert_output -p a && assert_output -e "^a" && assert_line -n 0 "a b" && refute_line c &&
      assert_output - <<<"a b" && assert_equal a a && assert_dir_exists . || exit
    echo "$children"; (:); echo "$children"'
  same "$output" $'0\n1'
}

@test "a library defines only its own names, bats-support's and private ones" {
  run -0 in_bash 'unset -f $(compgen -A function)
    variables() { compgen -v | grep -v "^BASH_\|^_$\|^PIPESTATUS\|^FUNCNAME\|^__ft_\|^before$"; }
    before=$(variables); '"$LOAD; { $EVERYTHING; } >/dev/null"'
    unset output lines status stderr stderr_lines
    [ "$(variables)" = "$before" ] || echo "a variable leaked"
    compgen -A function | grep -v "^__\|^assert\|^refute\|^batslib_\|^scenario_\|^variables$"'
  same "$output" $'fail\ntemp_del\ntemp_make'
}

@test "a bats-support that is already loaded is kept" {
  run -1 in_bash 'batslib_decorate() { echo theirs; }; '"$LOAD"'; batslib_decorate; assert_equal a b'
  has "$output" $'theirs\n\n-- values do not equal --'
}

@test "without the runner, misuse is a warning on standard error" {
  run -0 in_bash "$LOAD; assert_equal a a b"
  same "$output" "warning FW07: assert_equal ignores 'b'."
}
