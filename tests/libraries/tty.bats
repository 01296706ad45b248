# shellcheck disable=SC2016,SC2030,SC2031,SC2317,SC2329 # Code is passed as text, and functions are called by name.
load helpers

setup() {
  cd "$BATS_TEST_TMPDIR" || return
}

@test "the command has a terminal as its streams and as /dev/tty" {
  confirm() {
    [ -t 0 ] && [ -t 1 ] && [ -t 2 ] || return 3
    read -r -p 'Go on? ' answer </dev/tty
    echo "got $answer" >/dev/tty
    stty size
    return 5
  }
  run -5 --tty confirm <<<y
  same "$output" $'Go on? got y\n24 80'
}

@test "input ends as often as it is asked for, with or without a final newline" {
  run -0 --tty sh -c 'cat; echo "|"; cat; read x || echo ended' < <(printf 'a\nb')
  same "$output" $'a\nb|\nended'
}

@test "Ctrl-D in the input ends it for one reader" {
  run -0 --tty sh -c 'sleep 0.2; cat; echo "|"; cat' <<<$'a\n\004b'
  same "$output" $'a\n|\nb'
}

@test "nothing is echoed, even once the command has turned echo on" {
  run -0 --tty "$BASH" -c 'read -rs a; stty sane; read -r b; printf "%s\r\n" "$b$a"' <<<$'one\ntwo'
  same "$output" twoone
}

@test "single keys, timed reads and line editing get their input" {
  ask() {
    read -r -n 1 a && read -r -n 1 b && read -r -t 30 c && read -r -e d
    echo "[$a$b$c$d]"
  }
  run -0 --tty ask <<<$'ynlater\nedited'
  has "$output" '[ynlateredited]'
}

@test "a program that discards typed-ahead input still gets its answer" {
  [[ $OSTYPE == linux* ]] || skip 'only Linux shows when a program reads'
  run -0 --tty perl -MPOSIX -e 'for (1 .. 3) {
    select undef, undef, undef, 0.1; tcflush 0, TCIFLUSH; sysread STDIN, $_, 99; tcflush 0, TCIFLUSH; print }' <<<$'a\nb\nc'
  same "$output" $'a\nb\nc'
}

@test "Ctrl-C interrupts a prompt" {
  run -9 --tty sh -c 'trap "exit 9" INT; cat' <<<$'\003'
}

@test "long lines and much output arrive whole" {
  line=$(printf '%06000d' 7)
  run -0 --tty sh -c 'cat; seq 30000' <<<"$line"
  same "${#lines[@]} ${lines[0]} ${lines[30000]}" "30001 $line 30000"
}

@test "a function sees the test's variables, functions, options and descriptors" {
  local text=$'a\n"b" \xff' list=(1 $'2\n3')
  shopt -s extglob
  set -u -o pipefail
  inner() { printf '%s|' "$text" "${list[@]}" "$@" "$PWD" "$(ulimit -Sn)" "${-//[!u]/}" "$(umask)"; }
  outer() { inner "$@" && ! false | true && shopt -q extglob && echo seven >&7; }
  umask 027
  run -0 --tty outer '' $'\xfe *' 7>seven
  same "$output" "$(inner '' $'\xfe *')"
  same "$(cat seven)" seven
}

@test "a replaced PATH and mocked builtins reach the command, and do not disturb the terminal" {
  bats_load_library bats-mock
  ask() { read -r answer && exec tool "$answer"; }
  (
    mock_function exec
    PATH=/nowhere run -0 --tty ask <<<y
    assert_mock_called exec -- tool y
  )
}

@test "the other options of run apply" {
  run --tty --separate-stderr --keep-empty-lines ! sh -c 'printf "a\n\n"; [ -t 2 ] || echo b >&2; false'
  same "$output:${stderr-}" $'a\n\n:b'
  run -127 --tty no-such-command
  run -137 --tty sh -c 'kill -9 $$'
}

@test "a process that is left behind does not hold up the call" {
  run -0 --tty sh -c 'trap "" HUP; sleep 600 3>&- & echo $!'
  kill "$output"
}
