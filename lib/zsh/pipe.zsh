# bats_pipe differs from bash's in three expansions, so its function is translated and not copied.
() {
  builtin emulate -L zsh
  local body=$functions[__ft_pipe]
  body=${body//'${!BATS_FT_AT}'/'${(P)BATS_FT_AT}'}
  body=${body//'${BATS_FT_STATUSES[BATS_FT_CHOSEN]}'/'${BATS_FT_STATUSES[@]:$BATS_FT_CHOSEN:1}'}
  functions[__ft_pipe]=${body//PIPESTATUS/pipestatus}
}
