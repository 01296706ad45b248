# shellcheck shell=bash disable=SC2154,SC2034
# Starts a copy that is already unpacked, with no other process. Needs _ft_runtime and _ft_program,
# which name Deno and the program's folder, and _ft_files, the files in that folder.

_ft_use() {
  [[ $1 == /* ]] && _ft_cache=$1 || _ft_cache=$PWD/$1
  _ft_deno=$_ft_cache/$_ft_runtime
  _ft_deno_dir=$_ft_cache/$_ft_program
  _ft_bundle=$_ft_deno_dir/freetail.mjs
  _ft_executable=$_ft_deno_dir/freetail
}

# In /tmp, another user could have put a folder or link of this name in our way.
_ft_is_trusted() {
  [[ $FREETAIL_CACHE || (-O $_ft_cache && ! -L $_ft_cache) ]]
}

# The unpacked executable holds absolute paths. The link `cache` shows that they are still right.
_ft_is_unpacked() {
  local name
  [[ -x $_ft_deno && -x $_ft_executable && $_ft_deno_dir/cache -ef $_ft_cache ]] || return
  for name in "${_ft_files[@]}"; do
    [[ -f $_ft_deno_dir/$name ]] || return
  done
}

# For a test that starts this program as a user who cannot enter the cache.
[[ -f $0 ]] && _ft_self=$0 || _ft_self=${BASH_SOURCE[0]}
[[ $_ft_self == /* ]] || _ft_self=$PWD/$_ft_self
export FREETAIL_LAUNCH_ARCHIVE=$_ft_self

if [[ $FREETAIL_CACHE ]]; then
  _ft_caches=("$FREETAIL_CACHE")
else
  _ft_caches=({"${TMPDIR:-/tmp}",/var/tmp,/dev/shm}"/freetail-$EUID")
  if [[ $XDG_CACHE_HOME || -d $HOME ]]; then
    _ft_caches=("${XDG_CACHE_HOME:-$HOME/.cache}/freetail" "${_ft_caches[@]}")
  fi
fi
for _ft_name in "${_ft_caches[@]}"; do
  _ft_use "$_ft_name"
  _ft_is_trusted && _ft_is_unpacked && _ft_start "$@"
done
