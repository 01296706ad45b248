# shellcheck shell=bash disable=SC2154
_ft_extract() {
  tail -c "+$(($2 + 1))" "$0" | head -c "$3" | "${_ft_decoder[@]}" >"$1.$$" &&
    chmod 755 "$1.$$" && mv -f "$1.$$" "$1"
}
for _ft_cache in "${_ft_caches[@]}"; do
  _ft_use "$_ft_cache"
  (
    PATH=$PATH:/usr/bin:/bin
    umask 077
    mkdir -p "$_ft_deno_dir" && [[ -O $_ft_cache ]] || exit
    [[ -x $_ft_deno ]] || _ft_extract "$_ft_deno" "${_ft_deno_extent[@]}" || exit
    _ft_extract "$_ft_bundle" "${_ft_bundle_extent[@]}" || exit
    {
      printf '#!/bin/bash\n%s' "$_ft_start_source"
      declare -p _ft_deno _ft_deno_dir _ft_bundle _ft_executable
      echo '_ft_start "$@"'
    } >"$_ft_executable.$$"
    chmod 755 "$_ft_executable.$$" && mv -f "$_ft_executable.$$" "$_ft_executable"
  ) 2>/dev/null && _ft_start "$@"
done
echo "Error: cannot unpack freetail. Set FREETAIL_CACHE to a writable folder." >&2
exit 1
