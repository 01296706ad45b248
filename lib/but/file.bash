# One .but file: its top-level code, __before__, the tests and __after__. Each test is a fork of
# this shell, so it sees every variable and function, and can change none for the others.

#@include but/common.bash
#@include runtime/core/orders.bash
#@include runtime/core/descriptors.bash
#@include runtime/core/lanes.bash
#@include runtime/parts/ready.bash
#@include but/exit_guard.bash
#@include but/test.bash

__ft_after() {
  __ft_call_if_defined __after__ teardown
}

builtin set --
__ft_wait_for_go "$$" "$PPID"

# This is one group because after an expansion error bash skips only the current top-level command.
{
  __ft_note_descriptors
  __ft_set_but_traps
  BATS_FT_TEARDOWN=__ft_after
  {
    __ft_read_but_settings
    . "$BATS_TEST_SOURCE"
    builtin set +e
    __ft_set_but_traps
    __ft_call_if_defined __before__ setup
  } >>"$BATS_OUT" 2>&1
  __ft_require_descriptors
  __ft_record returned setup
  __ft_record_ready
  builtin trap - DEBUG
  __ft_serve
  __ft_set_but_traps
  __ft_tear_down
} 56>&58
