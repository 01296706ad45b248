# A row of a table runs after its loop has ended. So the variables are saved during its iteration, as a
# script that restores them. IFS is left out: the loop may have changed it for its own use.

#@include runtime/parts/variables.bash

__ft_save_iteration() {
  local BATS_FT_NAME BATS_FT_VALUE
  BATS_FT_ROW_SAVED=1
  __ft_list_variables
  for BATS_FT_NAME in "${BATS_FT_VARIABLES[@]}"; do
    [[ $BATS_FT_NAME != IFS ]] || continue
    # This fails for a read-only variable, which must still have its value.
    # `unset -n` leaves a nameref's target alone.
    builtin printf 'if { { builtin test -R %s && builtin unset -n %s; } || builtin unset -v %s; } 2>/dev/null; then ' \
      "$BATS_FT_NAME" "$BATS_FT_NAME" "$BATS_FT_NAME"
    __ft_print_variable "$BATS_FT_NAME"
    builtin eval "BATS_FT_VALUE=\${$BATS_FT_NAME-}"
    # shellcheck disable=SC2016
    builtin printf 'else __ft_require_value %s "${%s-}" %q; fi\n' "$BATS_FT_NAME" "$BATS_FT_NAME" "$BATS_FT_VALUE"
  done >|"$BATS_FT_JOB_JOURNAL.row"
}
