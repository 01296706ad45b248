# shellcheck shell=bash disable=SC2154,SC2034
_ft_use() {
  _ft_deno=$1/$_ft_runtime
  _ft_deno_dir=$1/$_ft_program
  _ft_bundle=$1/$_ft_program/freetail.js
  _ft_executable=$1/$_ft_program/freetail
}
if [[ $FREETAIL_CACHE ]]; then
  _ft_caches=("$FREETAIL_CACHE")
else
  _ft_caches=("${XDG_CACHE_HOME:-$HOME/.cache}/freetail" "/tmp/freetail-$EUID")
fi
for _ft_cache in "${_ft_caches[@]}"; do
  _ft_use "$_ft_cache"
  [[ -O $_ft_cache && -x $_ft_deno && -f $_ft_bundle && -x $_ft_executable ]] && _ft_start "$@"
done
