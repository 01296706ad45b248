# Before bash 4.2, any command of a trap but `case` and `for` resets PIPESTATUS to one 0. So where
# a test could notice, an arithmetic expansion stores the step as one number. The next ordinary step
# then records any function call.
# shellcheck disable=SC2016
__ft_preserve_pipestatus() {
  local BATS_FT_ENTRY='${#BASH_COMMAND}*10**12+(${#BASH_LINENO[@]}+1)*10**8+LINENO' BATS_FT_LAST='${BATS_FT_DEPTH-1}'
  BATS_FT_STEP='case ${PIPESTATUS[*]}:${FUNCNAME-}:${BASH_COMMAND##*PIPESTATUS*} in '
  BATS_FT_STEP+='0:*|*:__ft_on_*|*:exit*|*:return*|*:set\ *|*:trap*|*:ulimit*)'
  BATS_FT_STEP+='__ft_step "$_";;*)case $((BATS_FT_TRAIL[(BATS_FT_STEPS=${BATS_FT_STEPS-0}+1)%32]='$BATS_FT_ENTRY,
  BATS_FT_STEP+="BATS_FT_FAST=-1,BATS_FT_DEPTH=$BATS_FT_LAST>\${#BASH_LINENO[@]}?\${#BASH_LINENO[@]}+1:$BATS_FT_LAST)) in esac;esac"
}
