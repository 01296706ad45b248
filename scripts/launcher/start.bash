# shellcheck shell=bash disable=SC2154
# Replaces this shell with Deno, given _ft_deno, _ft_bundle, _ft_deno_dir and _ft_executable.
# src/launch.ts undoes what this does to the environment.

_ft_replace() {
  if [[ ${!1+set} ]]; then
    export "FREETAIL_LAUNCH_SAVED_$1=${!1}"
    unset "$1"
  fi
  FREETAIL_LAUNCH_REPLACED+=" $1"
  (($# == 1)) || export "$1=$2"
}

# Deno raises this limit. Reading it from /proc spares Linux a fork.
_ft_note_open_files_limit() {
  local limits
  if { IFS= builtin read -rd '' limits || :; } 2>/dev/null </proc/self/limits &&
    [[ $limits =~ open\ files\ +([0-9a-z]+) ]]; then
    FREETAIL_LAUNCH_OPEN_FILES=${BASH_REMATCH[1]}
  else
    FREETAIL_LAUNCH_OPEN_FILES=$(builtin ulimit -Sn)
  fi
}

# Process 1 inherits every orphan. Bash reaps them and Deno does not, so bash stays.
_ft_be_init() {
  (
    trap - INT QUIT
    exec "$@"
  ) <&0 &
  for _ft_name in HUP INT QUIT TERM; do
    # shellcheck disable=SC2064
    trap "kill -s $_ft_name $! 2>/dev/null" "$_ft_name"
  done
  # A signal ends the wait before the child has ended.
  while kill -0 $! 2>/dev/null; do wait $!; done
  wait $!
  exit
}

_ft_start() {
  export FREETAIL_LAUNCH_COMMAND=$0 FREETAIL_LAUNCH_EXECUTABLE=$_ft_executable
  export FREETAIL_LAUNCH_SHELLOPTS=$_ft_shellopts FREETAIL_LAUNCH_REPLACED='' FREETAIL_LAUNCH_OPEN_FILES
  _ft_note_open_files_limit
  for _ft_name in ${!DENO_*} ${!NODE_*} ${!OTEL_*} ${!NPM_CONFIG_*}; do
    case $_ft_name in
      DENO_DIR | DENO_NO_UPDATE_CHECK | DENO_NO_PACKAGE_JSON | DENO_DISABLE_NODE_SHIM) ;;
      *) _ft_replace "$_ft_name" ;;
    esac
  done
  _ft_replace DENO_DIR "$_ft_deno_dir"
  _ft_replace DENO_NO_UPDATE_CHECK 1
  _ft_replace DENO_NO_PACKAGE_JSON 1
  _ft_replace DENO_DISABLE_NODE_SHIM 1
  # Deno reads this file even with --no-npm, and gives up if it is malformed.
  [[ ! -e $HOME/.npmrc ]] || _ft_replace HOME "$_ft_deno_dir"
  # Under allexport this variable was exported before the option could be turned off.
  unset _ft_shellopts
  # V8 would let its young generation take 50 MB, for no gain in speed here.
  set -- "$_ft_deno" run -A --no-config --no-npm --no-remote --v8-flags=--max-semi-space-size=2 "$_ft_bundle" "$@"
  (($$ != 1)) || _ft_be_init "$@"
  exec "$@"
}
