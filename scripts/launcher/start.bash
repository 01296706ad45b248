# shellcheck shell=bash disable=SC2154
# Replaces this shell with Deno, given _ft_deno, _ft_bundle, _ft_deno_dir and _ft_executable.
# It starts no process. src/launch.ts undoes what it does to the environment.
_ft_start() {
  _ft_saved=
  for _ft_name in ${!DENO_*} ${!NODE_*} ${!OTEL_*}; do
    export "FREETAIL_LAUNCH_SAVED_$_ft_name=${!_ft_name}"
    unset "$_ft_name"
    _ft_saved="$_ft_saved $_ft_name"
  done
  export FREETAIL_LAUNCH_NAMES=$_ft_saved FREETAIL_LAUNCH_SHELLOPTS=$_ft_shellopts
  export FREETAIL_LAUNCH_COMMAND=$0 FREETAIL_LAUNCH_EXECUTABLE=$_ft_executable
  FREETAIL_LAUNCH_OPEN_FILES=$(ulimit -Sn)
  export FREETAIL_LAUNCH_OPEN_FILES
  export DENO_DIR=$_ft_deno_dir DENO_NO_UPDATE_CHECK=1 DENO_NO_PACKAGE_JSON=1 DENO_DISABLE_NODE_SHIM=1
  unset _ft_shellopts
  exec "$_ft_deno" run -A --no-config --no-npm --no-remote "$_ft_bundle" "$@"
}
