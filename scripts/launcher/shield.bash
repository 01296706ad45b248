# shellcheck shell=bash
# An exported SHELLOPTS is meant for the tests. It is set aside here; src/system/launch.ts puts it back.
{
  _ft_shellopts=$SHELLOPTS
  set +aefkuvxC
} 2>/dev/null
