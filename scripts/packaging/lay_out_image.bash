#!/usr/bin/env bash
# Installs the self-extracting dist/freetail below the folder given, already unpacked, so that a
# container holds Deno once and starts with no writable folder but /tmp.
set -euo pipefail
image=${1:?Usage: lay_out_image.bash FOLDER}
home=/usr/local/lib/freetail

umask 022
mkdir -p "$image$home" "$image/usr/local/bin"
cache=$(mktemp -d)
trap 'rm -rf "$cache"' EXIT
FREETAIL_CACHE=$cache "$(dirname -- "$0")/../../dist/freetail" --version >/dev/null

# The unpacked launcher names its files by absolute path.
program=$(cd "$cache" && echo freetail-*)
cp "$cache"/deno-* "$image$home/"
mkdir "$image$home/$program"
cp "$cache/$program/freetail.mjs" "$image$home/$program/"
sed "s|$cache|$home|" "$cache/$program/freetail" >"$image$home/$program/freetail"
chmod 755 "$image$home/$program/freetail"
for name in freetail bats but; do
  ln -s "$home/$program/freetail" "$image/usr/local/bin/$name"
done
