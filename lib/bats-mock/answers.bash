# shellcheck shell=bash disable=SC1091,SC2154 # core.bash sets the root.
# Setting what a mock does for the calls that match.

builtin source "$__ft_lib_root/bats-mock/state.bash"
builtin source "$__ft_lib_root/bats-mock/selector.bash"

# __ft_mock_answer MOCK [OPTION...]
__ft_mock_answer() {
  local __ft_function=mock_answer __ft_state='' __ft_times='' __ft_how=any __ft_taken=0 __ft_number=1
  local -a __ft_wanted=() __ft_settings=()
  __ft_mock_open "${1-}" || return 1
  [[ ! -e $__ft_state/plan ]] || __ft_lib_error mock_answer "\`$1' is a stub, which follows its plan" || return 1
  shift
  while (($#)); do
    case $1 in
    --status | --output | --stderr | --side-effect)
      (($# > 1)) || __ft_lib_error mock_answer "\`$1' requires a value" || return 1
      [[ $1 != --status || ($2 != '' && $2 != *[!0-9]*) ]] ||
        __ft_lib_error mock_answer "\`--status' requires a whole number: \`$2'" || return 1
      __ft_settings+=("${1#--}" "$2") __ft_taken=2
      ;;
    *) __ft_mock_parse_selector "$@" || return 1 ;;
    esac
    shift "$__ft_taken"
  done

  while [[ -e $__ft_state/answer-$__ft_number ]]; do __ft_number=$((__ft_number + 1)); done
  __ft_mock_store_answer "answer-$__ft_number" ${__ft_settings[@]+"${__ft_settings[@]}"}
}

# __ft_mock_store_answer ANSWER [SETTING TEXT]...
__ft_mock_store_answer() {
  local __ft_answer=$1
  shift
  while (($#)); do
    case $2 in
    -) __ft_lib_lazy bats-support/text __ft_lib_copy ;;
    '' | *$'\n') builtin printf %s "$2" ;;
    *) builtin printf '%s\n' "$2" ;;
    esac >|"$__ft_state/${1/-/_}.$__ft_answer" || return 1
    shift 2
  done
  [[ -z $__ft_times ]] || builtin printf '%s\n' "$__ft_times" >|"$__ft_state/$__ft_answer.times" || return 1
  # Write this file last, because it activates the answer.
  builtin printf '%s\0' "$__ft_how" ${__ft_wanted[@]+"${__ft_wanted[@]}"} >|"$__ft_state/$__ft_answer"
}
