# shellcheck shell=bash disable=SC2154
# The first start. Each file is written under a name of its own and then renamed, so simultaneous
# starts need no lock: at worst one replaces a file with an equal one.

_ft_self=$0
[[ -f $0 ]] || _ft_self=${BASH_SOURCE[0]}

# Statuses of _ft_unpack after which another folder would do no better.
_ft_damaged=3
_ft_foreign=4

# Arguments: the file to write, then the offset, stored size and full size of the part.
_ft_extract() {
  tail -c "+$(($2 + 1))" "$_ft_self" | head -c "$3" | "${_ft_decoder[@]}" >"$1"
  (($(wc -c <"$1") == $4)) && chmod 755 "$1"
}

_ft_unpack() (
  # The caller's PATH and exported functions may hold mocks of these tools.
  PATH=/usr/bin:/bin:$PATH
  unset -f cat chmod gzip head ln mkdir mktemp mv printf rm tail wc
  (($(wc -c <"$_ft_self") >= _ft_deno_extent[0] + _ft_deno_extent[1])) || exit "$_ft_damaged"
  mkdir -p "${_ft_cache%/*}/" || exit 1
  # A folder that the user names may be meant for all, as in an image.
  [[ $FREETAIL_CACHE ]] || umask 077
  mkdir -p "$_ft_cache" && _ft_is_trusted && mkdir -p "$_ft_deno_dir" || exit 1
  work=$(mktemp -d "$_ft_cache/unpacking.XXXXXX") || exit 1
  trap 'rm -rf "$work"' EXIT

  printf '#!/bin/bash\n' >"$work/probe" && chmod 755 "$work/probe" && "$work/probe" || exit 1
  if [[ ! -x $_ft_deno ]]; then
    _ft_extract "$work/deno" "${_ft_deno_extent[@]}" || exit 1
    (exec -c "$work/deno" --version >/dev/null) || exit "$_ft_foreign"
    mv -f "$work/deno" "$_ft_deno" || exit 1
  fi
  _ft_extract "$work/freetail.mjs" "${_ft_bundle_extent[@]}" || exit 1
  {
    printf '#!/bin/bash\n%s' "$_ft_start_source"
    printf '%s=%q\n' _ft_deno "$_ft_deno" _ft_deno_dir "$_ft_deno_dir" \
      _ft_bundle "$_ft_bundle" _ft_executable "$_ft_executable"
    printf '%s\n' '_ft_start "$@"'
  } >"$work/freetail" && chmod 755 "$work/freetail" && ln -s "$_ft_cache" "$work/cache" &&
    mv -f "$work/freetail.mjs" "$work/freetail" "$work/cache" "$_ft_deno_dir/"
  _ft_is_unpacked
)

for _ft_name in "${_ft_caches[@]}"; do
  _ft_use "$_ft_name"
  _ft_unpack </dev/null 2>/dev/null
  case $? in
    0) _ft_start "$@" ;;
    "$_ft_damaged")
      echo "Error: $_ft_self is incomplete or unreadable. Copy it again." >&2
      exit 1
      ;;
    "$_ft_foreign")
      echo "Error: this freetail is built for $_ft_platform, and cannot run on $MACHTYPE." >&2
      echo "On Linux it needs glibc and libgcc_s; musl (Alpine) is not supported." >&2
      exit 1
      ;;
  esac
done
{
  echo "Error: freetail must unpack itself, and cannot write and execute files in any of:"
  printf '  %s\n' "${_ft_caches[@]}"
  echo "Set FREETAIL_CACHE to a folder that is writable, not mounted noexec, and has 100 MB free."
} >&2
exit 1
