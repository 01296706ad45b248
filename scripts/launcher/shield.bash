# shellcheck shell=bash
# An exported SHELLOPTS is meant for the tests. It is set aside here; src/system/launch.ts puts it back.
#
# bashcov and kcov parse every file of which they see a line traced, and this one may hold all of Deno.
# A redirection is expanded untraced, so this one can first turn their descriptor to /dev/null.
{
  _ft_shellopts=$SHELLOPTS
  set +aefkuvxC
} 2>"/dev/null${BASH_XTRACEFD:+${-:0:$((_ft_trace = BASH_XTRACEFD, BASH_XTRACEFD = 2, 0))}}"
[[ -z $BASH_XTRACEFD ]] || BASH_XTRACEFD=$_ft_trace
