# shellcheck shell=bash disable=SC2154
# Replaces this shell with Deno, given _ft_deno, _ft_bundle, _ft_deno_dir and _ft_executable.
# _ft_loader is empty, or the file name of a C library loader that the portable form has unpacked.
# src/system/launch.ts undoes what this does to the environment.

_ft_replace() {
  if [[ ${!1+set} ]]; then
    export "FREETAIL_LAUNCH_SAVED_$1=${!1}"
    unset "$1"
  fi
  FREETAIL_LAUNCH_REPLACED+=" $1"
  (($# == 1)) || export "$1=$2"
}

# Process 1 inherits every orphan. Bash reaps them and Deno does not, so bash stays.
_ft_be_init() {
  (
    trap - INT QUIT
    exec "$@"
  ) <&0 &
  for _ft_name in HUP INT QUIT TERM USR1; do
    # shellcheck disable=SC2064
    trap "kill -s $_ft_name $! 2>/dev/null" "$_ft_name"
  done
  # A signal ends the wait before the child has ended.
  while kill -0 $! 2>/dev/null; do wait $!; done
  wait $!
  exit
}

# The file `host-loader` has the date of a host's loader that has been seen to run Deno. Other hosts
# may share the folder, and the loader that was unpacked suits them all.
_ft_host_runs_deno() {
  [[ -e $_ft_host_loader && ! $_ft_host_loader -nt $_ft_deno_dir/host-loader &&
    ! $_ft_host_loader -ot $_ft_deno_dir/host-loader ]]
}

_ft_start() {
  export FREETAIL_LAUNCH_COMMAND=${FREETAIL_LAUNCH_COMMAND:-$0} FREETAIL_LAUNCH_BASH=$BASH
  export FREETAIL_LAUNCH_EXECUTABLE=$_ft_executable
  export FREETAIL_LAUNCH_SHELLOPTS=$_ft_shellopts FREETAIL_LAUNCH_REPLACED=''
  export FREETAIL_LAUNCH_LIMITS FREETAIL_LAUNCH_IGNORES_PIPE
  _ft_lift_limits
  _ft_note_sigpipe
  # Given COMPLETE, Deno prints completions and exits.
  for _ft_name in ${COMPLETE+COMPLETE} ${!DENO_*} ${!NODE_*} ${!OTEL_*} ${!NPM_CONFIG_*}; do
    case $_ft_name in
      DENO_DIR | DENO_NO_UPDATE_CHECK | DENO_NO_PACKAGE_JSON | DENO_DISABLE_NODE_SHIM) ;;
      *) _ft_replace "$_ft_name" ;;
    esac
  done
  _ft_replace DENO_DIR "$_ft_deno_dir"
  _ft_replace DENO_NO_UPDATE_CHECK 1
  _ft_replace DENO_NO_PACKAGE_JSON 1
  _ft_replace DENO_DISABLE_NODE_SHIM 1
  # Deno reads this file even with --no-npm, and gives up if it is malformed or HOME is no folder.
  [[ -d $HOME && -x $HOME && ! -e $HOME/.npmrc ]] || _ft_replace HOME "$_ft_deno_dir"
  # Under allexport these were exported before the option could be turned off.
  unset _ft_shellopts _ft_trace
  # V8 would let its young generation take 50 MB, for no gain in speed here.
  local v8=--v8-flags=--max-semi-space-size=2
  set -- "$_ft_deno" run -A --no-config --no-npm --no-remote "$v8" "$_ft_bundle" "$@"
  if [[ $_ft_loader ]] && ! _ft_host_runs_deno; then
    # These name libraries that were built for the host's C library.
    _ft_replace LD_PRELOAD
    _ft_replace LD_AUDIT
    set -- "$_ft_deno_dir/$_ft_loader" --library-path "$_ft_deno_dir" "$@"
  fi
  (($$ != 1)) || _ft_be_init "$@"
  exec "$@"
}
