# shellcheck shell=bash disable=SC2154
# Replaces this shell with Deno, given _ft_deno, _ft_bundle, _ft_deno_dir and _ft_executable.
# src/system/launch.ts undoes what this does to the environment.

_ft_replace() {
  if [[ ${!1+set} ]]; then
    export "FREETAIL_LAUNCH_SAVED_$1=${!1}"
    unset "$1"
  fi
  FREETAIL_LAUNCH_REPLACED+=" $1"
  (($# == 1)) || export "$1=$2"
}

# Notes the caller's soft limits for the tests: Deno raises the one on open files, and V8 dies
# unless it can reserve 32 GB of addresses. In the usual case Linux needs no fork for this.
_ft_lift_limits() {
  local limits='' IFS=$' \t\n'
  { builtin read -rd '' limits </proc/self/limits; } 2>/dev/null
  if [[ $limits == *'data size             unlimited'*'address space         unlimited'* ]]; then
    limits=${limits#*open files            }
    FREETAIL_LAUNCH_LIMITS=n=${limits%% *}
    return
  fi
  # shellcheck disable=SC2046
  set -- $(for limits in Sn Sv Hv Sd Hd; do builtin ulimit "-$limits"; done)
  FREETAIL_LAUNCH_LIMITS=n=$1
  [[ $OSTYPE == darwin* ]] && return
  _ft_lift_limit v "$2" "$3" 35000000
  _ft_lift_limit d "$4" "$5" 700000
}

# Arguments: the letter, then in kB the soft limit, the hard limit and what V8 needs.
_ft_lift_limit() {
  [[ $2 != unlimited ]] || return 0
  if [[ $3 != unlimited ]] && (($3 < $4)); then
    builtin printf '%s\n' >&2 \
      "Error: freetail cannot start under a hard \`ulimit -$1\` of $3; it needs $4 or more." \
      "Its JavaScript engine reserves that many kB, and uses few of them." \
      "A soft limit (\`ulimit -S$1 $3\`) applies to the tests alone."
    exit 1
  fi
  builtin ulimit "-S$1" "$3"
  FREETAIL_LAUNCH_LIMITS+=" $1=$2"
}

# A signal that was ignored when the shell started cannot be trapped. Bash 3.2 shows it no other way.
_ft_note_sigpipe() {
  FREETAIL_LAUNCH_IGNORES_PIPE=yes
  builtin trap FREETAIL_LAUNCH_IGNORES_PIPE= PIPE
  builtin kill -s PIPE $$
  builtin trap - PIPE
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

_ft_start() {
  export FREETAIL_LAUNCH_COMMAND=$0 FREETAIL_LAUNCH_EXECUTABLE=$_ft_executable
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
  # Deno reads this file even with --no-npm, and gives up if it is malformed.
  [[ ! -e $HOME/.npmrc ]] || _ft_replace HOME "$_ft_deno_dir"
  # Under allexport this variable was exported before the option could be turned off.
  unset _ft_shellopts
  # V8 would let its young generation take 50 MB, for no gain in speed here.
  set -- "$_ft_deno" run -A --no-config --no-npm --no-remote --v8-flags=--max-semi-space-size=2 "$_ft_bundle" "$@"
  (($$ != 1)) || _ft_be_init "$@"
  exec "$@"
}
