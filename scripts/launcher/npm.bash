# shellcheck shell=bash disable=SC2034,SC2154
# Starts the copy that npm installed, with the Deno that it installed as a dependency.
# Needs _ft_usual_path, this file's place below node_modules, and _ft_program, the bundle's folder
# from this file's.

[[ $0 == /* ]] && _ft_executable=$0 || _ft_executable=$PWD/$0
# Where npm's own links lead is known, which spares the usual start a readlink.
for _ft_name in "${_ft_executable%/*}"/../{lib/node_modules/,}"$_ft_usual_path"; do
  [[ ! $_ft_name -ef $_ft_executable ]] || _ft_executable=$_ft_name
done
while [[ -L $_ft_executable ]]; do
  _ft_name=$(PATH=/usr/bin:/bin:$PATH command readlink "$_ft_executable") || exit 1
  [[ $_ft_name == /* ]] && _ft_executable=$_ft_name || _ft_executable=${_ft_executable%/*}/$_ft_name
done
_ft_program=${_ft_executable%/*}/$_ft_program
_ft_bundle=$_ft_program/freetail.mjs
_ft_deno_dir=$_ft_program/cache

# A node_modules that is shared with a container may hold the Deno of several platforms.
_ft_loader='' _ft_host_loader='' _ft_packages=()
case $OSTYPE-$HOSTTYPE in
  linux*-x86_64) _ft_packages=(linux-x64-glibc) _ft_host_loader=/lib64/ld-linux-x86-64.so.2 ;;
  linux*-aarch64) _ft_packages=(linux-arm64-glibc) _ft_host_loader=/lib/ld-linux-aarch64.so.1 ;;
  # Under Rosetta, bash and npm may differ about the processor.
  darwin*-x86_64) _ft_packages=(darwin-x64 darwin-arm64) ;;
  darwin*) _ft_packages=(darwin-arm64 darwin-x64) ;;
esac

# Looks in each node_modules from here upwards, as Node does.
_ft_find_deno() {
  local folder=$_ft_program
  until [[ ! -d $folder || $folder -ef $folder/.. ]]; do
    folder+=/..
    for _ft_platform in "${_ft_packages[@]}"; do
      _ft_deno=$folder/node_modules/@deno/$_ft_platform/deno
      [[ ! -x $_ft_deno ]] || return 0
    done
  done
  return 1
}

if ! _ft_find_deno; then
  echo "Error: npm installed no Deno for $MACHTYPE. It has one for macOS and for Linux with glibc," >&2
  echo "on x64 and arm64, unless told to --omit=optional. On Alpine, use the portable form:" >&2
  echo "take freetail-linux-*-portable from a release, or run scripts/build --portable." >&2
  exit 1
fi
# Deno makes its folder when it first runs.
if [[ ! -d $_ft_deno_dir && -w $_ft_program ]] && ! _ft_reason=$(_ft_probe "$_ft_deno"); then
  _ft_explain_foreign "$_ft_reason"
  exit 1
fi
_ft_start "$@"
