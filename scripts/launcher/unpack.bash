# shellcheck shell=bash disable=SC2154
# The first start. Each file is written under a name of its own and then renamed, so simultaneous
# starts need no lock: at worst one replaces a file with an equal one.
# _ft_extents describes each of _ft_files and then Deno: offset, stored size, full size and decoder.

# Statuses of _ft_unpack after which another folder would do no better.
_ft_damaged=3
_ft_foreign=4

_ft_extract() { # FILE OFFSET STORED_SIZE FULL_SIZE DECODER...
  tail -c "+$(($2 + 1))" "$_ft_self" | head -c "$3" | "${@:5}" >"$1"
  (($(wc -c <"$1") == $4)) && chmod 755 "$1"
}

# Prints the reason if neither the host's loader nor the unpacked one starts this Deno.
_ft_try_deno() { # DENO FOLDER
  local reason
  if reason=$(_ft_probe "$1"); then
    [[ -z $_ft_loader ]] || touch -r "$_ft_host_loader" "$2/host-loader"
    return 0
  fi
  [[ $_ft_loader ]] && reason=$(_ft_probe "$2/$_ft_loader" --library-path "$2" "$1") && return
  printf %s "$reason"
  return 1
}

# shellcheck disable=SC2086 # An extent is split into its fields.
_ft_unpack() (
  # The caller's PATH and exported functions may hold mocks of these tools.
  PATH=/usr/bin:/bin:$PATH
  unset -f cat chmod gzip head ln mkdir mktemp mv printf rm tail touch wc
  (($(wc -c <"$_ft_self") >= _ft_size)) || exit "$_ft_damaged"
  mkdir -p "${_ft_cache%/*}/" || exit 1
  # A folder that the user names may be meant for all, as in an image.
  [[ $FREETAIL_CACHE ]] || umask 077
  mkdir -p "$_ft_cache" && _ft_is_trusted && mkdir -p "$_ft_deno_dir" || exit 1
  work=$(mktemp -d "$_ft_cache/unpacking.XXXXXX") || exit 1
  trap 'rm -rf "$work"' EXIT

  # This fails in a folder that is mounted noexec.
  : >"$work/.probe" && chmod 755 "$work/.probe" && "$work/.probe" || exit 1
  for index in "${!_ft_files[@]}"; do
    _ft_extract "$work/${_ft_files[index]}" ${_ft_extents[index]} || exit 1
  done
  deno=$_ft_deno
  if [[ ! -x $deno ]]; then
    deno=$work/.deno
    _ft_extract "$deno" ${_ft_extents[${#_ft_files[@]}]} || exit 1
  fi
  _ft_try_deno "$deno" "$work" || exit "$_ft_foreign"
  [[ $deno == "$_ft_deno" ]] || mv -f "$deno" "$_ft_deno" || exit 1
  {
    printf %s "$_ft_start_source"
    printf '%s=%q\n' _ft_deno "$_ft_deno" _ft_deno_dir "$_ft_deno_dir" \
      _ft_bundle "$_ft_bundle" _ft_executable "$_ft_executable"
    printf '%s\n' '_ft_start "$@"'
  } >"$work/freetail" && chmod 755 "$work/freetail" && ln -s "$_ft_cache" "$work/cache" &&
    mv -f "$work"/* "$_ft_deno_dir/"
  _ft_is_unpacked
)

for _ft_name in "${_ft_caches[@]}"; do
  _ft_use "$_ft_name"
  _ft_reason=$(_ft_unpack </dev/null 2>/dev/null)
  case $? in
    0) _ft_start "$@" ;;
    "$_ft_damaged")
      echo "Error: $_ft_self is incomplete or unreadable. Copy it again." >&2
      exit 1
      ;;
    "$_ft_foreign")
      _ft_explain_foreign "$_ft_reason"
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
