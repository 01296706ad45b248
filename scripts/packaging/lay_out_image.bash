#!/usr/bin/env bash
# Installs a self-extracting freetail below the folder given, already unpacked, so that a container
# holds Deno once and starts with no writable folder but /tmp. Adds the paths of the image bats/bats.
set -euo pipefail
image=${1:?Usage: lay_out_image.bash FOLDER [EXECUTABLE]}
checkout=$(dirname -- "$0")/../..
executable=${2:-$checkout/dist/freetail}
home=/usr/local/lib/freetail

umask 022
mkdir -p "$image"/{"$home",usr/local/bin,usr/lib/bats,opt/bats/bin,code}
cache=$(mktemp -d)
trap 'rm -rf "$cache"' EXIT
FREETAIL_CACHE=$cache "$executable" --version >/dev/null

# Deno's own files and the link to the cache are of no use at another path.
program=$(cd "$cache" && echo freetail-*)
cp "$cache"/deno-* "$image$home/"
mkdir "$image$home/$program"
for file in "$cache/$program"/{NOTICES.txt,freetail.mjs,assets.pack,host-loader,*.so.*}; do
  [[ ! -f $file ]] || cp -p "$file" "$image$home/$program/"
done
# The unpacked launcher names its files by absolute path.
sed "s|$cache|$home|" "$cache/$program/freetail" >"$image$home/$program/freetail"
for link in usr/local/bin/{freetail,bats,but} opt/bats/bin/bats; do
  ln -s "$home/$program/freetail" "$image/$link"
done
cp "$checkout/fixtures/examples/first.bats" "$image$home/"
# A run writes out the libraries as they are built in.
# shellcheck disable=SC2016 # It is a test.
echo '@test copy { bats_load_library bats-support; cp -R "$BATS_ROOT"/lib/bats-* "$TARGET"; }' >"$cache/copy.bats"
FREETAIL_CACHE=$cache TARGET=$image/usr/lib/bats "$executable" --no-config --state-dir "$cache/state" "$cache/copy.bats" >/dev/null
chmod 755 "$image$home/$program/freetail"
chmod -R a+rX "$image/usr/lib/bats"
