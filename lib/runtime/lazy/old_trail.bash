# In old versions of bash, a function that a DEBUG trap calls overwrites PIPESTATUS and BASH_COMMAND.
# So there the trap is made of `case` alone, which changes neither, nor `$_`. The first assigns the
# step by `${name=value}`, and the second picks the commands to heed.
# shellcheck disable=SC2016
__ft_step_without_calls() {
  local BATS_FT_STEP='$((${#BASH_LINENO[@]}+1)) $LINENO ${FUNCNAME-} ${BASH_SOURCE-}'$'\037''$BASH_COMMAND'
  BATS_FT_STEP_DEBUG='case ${BATS_FT_TRAIL[${#BATS_FT_TRAIL[@]}]='$BATS_FT_STEP'} in esac;'
  BATS_FT_STEP_DEBUG+='case ${BATS_FT_TRAIL[BATS_FT_HEED_FROM]+%}$BASH_COMMAND in *PIPESTATUS*);;'
  BATS_FT_STEP_DEBUG+='%*|exit*|trap*|ulimit*|set\ *[+xv$]*)__ft_heed "$_";esac;'
}
