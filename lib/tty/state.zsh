# What a subshell of zsh would inherit, as code for a new zsh.

# zsh does not know its own path.
__ft_tty_shell=(/proc/$$/exe)
[[ -x /proc/$$/exe ]] || __ft_tty_shell=("${commands[zsh]:-/bin/zsh}")
# zsh never takes a controlling terminal by opening it, so sh opens it (the last argument) first.
__ft_tty_shell=(/bin/sh -c 'for tty; do :; done; : <>"$tty" && exec "$@"' sh "${__ft_tty_shell[@]}")
# `status` is read-only until a local hides it.
__ft_tty_shell+=(-f -c '() { local -h status; . "$1" "$2"; } "$@"')

__ft_tty_print_state() {
  local __ft_set=$(builtin setopt) __ft_name=
  builtin emulate -L zsh
  # The runner's `exit` is for a test's own shell.
  [[ ${functions[exit]-} != *__ft_* ]] || builtin unfunction exit
  # Leave out the libraries' private functions, so that they are loaded again under ksh emulation.
  for __ft_name in ${(k)functions:#(__ft_(lib|assert|file|mock)_*|TRAP*)}; do builtin functions -- $__ft_name; done
  for __ft_name in ${(k)parameters:#__ft_(name|set)}; do
    case $__ft_name:${parameters[$__ft_name]} in
    IFS:* | PATH:* | FPATH:* | CDPATH:*) builtin print -r -- "$__ft_name=${(qqqq)${(P)__ft_name}}" ;;
    *:*special* | *:undefined | *:*tied* | signals:* | [^A-Za-z_]*) ;;
    *) builtin typeset -p -- $__ft_name ;;
    esac
  done
  # Make the runtime treat the new shell as a subshell, or its exit would count as the test's.
  builtin print BATS_FT_LEVEL=-1
  [[ -z ${__ft_lib_root-} ]] ||
    builtin print -r -- 'builtin emulate ksh -o bash_rematch -c "builtin source \"\$__ft_lib_root/bats-support/core.bash\""'
  builtin print -r -- builtin setopt ${${(f)__ft_set}:#(shinstdin|localoptions|xtrace)} norcs
  [[ -z ${__ft_options//[^aeu]/} ]] || builtin print "builtin set -${__ft_options//[^aeu]/}"
}

# zsh exports no functions.
__ft_tty_unexport_functions() { :; }
