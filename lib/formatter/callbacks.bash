# shellcheck shell=bash
# Formatters written for bats source $BATS_ROOT/$BATS_LIBDIR/bats-core/formatter.bash, define a
# bats_tap_stream_* function for each kind of line, and call this to read the extended stream.

# shellcheck disable=SC2034 # The callbacks read the BATS_FORMATTER_* variables.
bats_parse_internal_extended_tap() {
  local __ft_line __ft_scope=plan
  while IFS='' read -r __ft_line; do
    unset BATS_FORMATTER_TEST_DURATION BATS_FORMATTER_TEST_TIMEOUT
    case $__ft_line in
    1..[0-9]*) bats_tap_stream_plan "${__ft_line#1..}" ;;
    'suite '*)
      __ft_scope=suite
      bats_tap_stream_suite "${__ft_line#suite }"
      ;;
    'begin '*)
      __ft_scope=begin __ft_line=${__ft_line#begin }
      bats_tap_stream_begin "${__ft_line%% *}" "${__ft_line#* }"
      ;;
    'ok '*) __ft_stream_verdict ok "${__ft_line#ok }" ;;
    'not ok '*) __ft_stream_verdict not_ok "${__ft_line#not ok }" ;;
    '#' | '# '*) bats_tap_stream_comment "${__ft_line:2}" "$__ft_scope" ;;
    *) bats_tap_stream_unknown "$__ft_line" "$__ft_scope" ;;
    esac
  done
}

# shellcheck disable=SC2034
__ft_stream_verdict() { # SCOPE "NUMBER NAME [in Nms] [# DIRECTIVE]"
  local __ft_name=${2#* } __ft_reason=''
  local __ft_skip='^(.*) # skip( (.*))?$' __ft_timeout='^(.*) # timeout after ([0-9.]+)s$'
  local __ft_time='^(.*) in ([0-9]+)ms$'
  __ft_scope=$1
  if [[ $1 == ok && $__ft_name =~ $__ft_skip ]]; then
    __ft_scope=skipped __ft_name=${BASH_REMATCH[1]} __ft_reason=${BASH_REMATCH[3]}
  elif [[ $1 == not_ok && $__ft_name =~ $__ft_timeout ]]; then
    __ft_name=${BASH_REMATCH[1]} BATS_FORMATTER_TEST_TIMEOUT=${BASH_REMATCH[2]}
  fi
  if [[ $__ft_name =~ $__ft_time ]]; then
    __ft_name=${BASH_REMATCH[1]} BATS_FORMATTER_TEST_DURATION=${BASH_REMATCH[2]}
  fi
  if [[ $__ft_scope == skipped ]]; then
    bats_tap_stream_skipped "${2%% *}" "$__ft_name" "$__ft_reason"
  else
    "bats_tap_stream_$1" "${2%% *}" "$__ft_name"
  fi
}
