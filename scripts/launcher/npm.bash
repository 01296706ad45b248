# shellcheck shell=bash disable=SC2034
# Starts the copy that npm installed, with the Deno that it installed as a dependency.

[[ $0 == /* ]] && _ft_executable=$0 || _ft_executable=$PWD/$0
# Where npm's own links lead is known, which spares the usual start a readlink.
for _ft_name in "${_ft_executable%/*}"/../{lib/node_modules/,}freetail/dist/npm/freetail; do
  [[ ! $_ft_name -ef $_ft_executable ]] || _ft_executable=$_ft_name
done
while [[ -L $_ft_executable ]]; do
  _ft_name=$(PATH=/usr/bin:/bin:$PATH command readlink "$_ft_executable") || exit 1
  [[ $_ft_name == /* ]] && _ft_executable=$_ft_name || _ft_executable=${_ft_executable%/*}/$_ft_name
done
_ft_bundle=${_ft_executable%/*}/freetail.mjs
_ft_deno_dir=${_ft_executable%/*}/cache
for _ft_deno in "${_ft_executable%/*}"/../../{node_modules,..}/@deno/*/deno; do
  [[ ! -x $_ft_deno ]] || _ft_start "$@"
done
echo "Error: npm installed no Deno for freetail. It needs macOS, or Linux with glibc," >&2
echo "and an install without --omit=optional." >&2
exit 1
