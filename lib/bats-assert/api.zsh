# The libraries run under ksh emulation, which the code under test must not inherit.
emulate zsh -c '__ft_assert_natively() { "$@"; }'

assert() { __ft_assert_natively "$@" || __ft_lib_lazy bats-assert/values __ft_assert_command_failed "$@"; }
refute() { ! __ft_assert_natively "$@" || __ft_lib_lazy bats-assert/values __ft_assert_command_succeeded "$@"; return "$?"; }
