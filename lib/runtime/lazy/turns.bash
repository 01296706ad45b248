# A row of a table runs after its loop has ended. So the variables are saved on its turn, as a script
# that gives them those values again. IFS is the loop's own business.

#@include runtime/parts/variables.bash

__ft_save_turn() {
  local BATS_FT_NAME
  BATS_FT_ON_TURN=1
  __ft_list_variables
  for BATS_FT_NAME in "${BATS_FT_VARIABLES[@]}"; do
    [[ $BATS_FT_NAME != IFS ]] || continue
    # This fails for a read-only variable, which stays. `unset -n` spares a reference's target.
    builtin printf '{ { builtin test -R %s && builtin unset -n %s; } || builtin unset -v %s; } 2>/dev/null && ' \
      "$BATS_FT_NAME" "$BATS_FT_NAME" "$BATS_FT_NAME"
    __ft_print_variable "$BATS_FT_NAME"
  done >|"$BATS_FT_JOB_JOURNAL.turn"
  builtin printf '((1))\n' >>"$BATS_FT_JOB_JOURNAL.turn"
}
