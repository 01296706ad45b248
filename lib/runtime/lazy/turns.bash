# A test that is declared in a loop runs after the loop has ended. So the variables are saved on its
# turn, as a script that gives them those values again.

#@include runtime/parts/variables.bash

__ft_save_turn() {
  local BATS_FT_NAME
  __ft_list_variables
  BATS_FT_ON_TURN=' '
  for BATS_FT_NAME in "${BATS_FT_VARIABLES[@]}"; do
    BATS_FT_ON_TURN+="$BATS_FT_NAME "
    builtin printf '__ft_forget %s && ' "$BATS_FT_NAME"
    __ft_print_variable "$BATS_FT_NAME"
  done >|"$BATS_FT_JOB_JOURNAL.turn"
  builtin printf '((1))\n' >>"$BATS_FT_JOB_JOURNAL.turn"
}

# On the file's last turn: what later turns have added must go again.
__ft_note_later_variables() {
  local BATS_FT_NAME
  __ft_list_variables
  for BATS_FT_NAME in "${BATS_FT_VARIABLES[@]}"; do
    [[ $BATS_FT_ON_TURN == *" $BATS_FT_NAME "* ]] || builtin printf '__ft_forget %s || ((1))\n' "$BATS_FT_NAME"
  done >>"$BATS_FT_JOB_JOURNAL.turn"
}

# Fails for a read-only variable, which cannot have changed. `unset -n` spares a reference's target.
__ft_forget() {
  if builtin test -R "$1"; then builtin unset -n "$1"; else builtin unset -v "$1"; fi
} 2>/dev/null
