#!/usr/bin/env bash
# Fills a folder with the least that can be called a system: bash and BusyBox.
# Usage: fill.bash FOLDER KIND
#   glibc    bash is /bin/bash, and the libraries that it and Deno need are there
#   static   there is no C library, and bash is /usr/local/bin/bash, as in the image `bash`
set -euo pipefail
root=$1 kind=$2
checkout=$(dirname -- "$0")/../../..

umask 022
mkdir -p "$root"/{bin,dev,etc,proc,tmp,usr/local/bin}
chmod 755 "$root"
chmod 1777 "$root/tmp"
ln -s ../bin "$root/usr/bin"
echo root:x:0:0::/root:/bin/sh >"$root/etc/passwd"
cp /bin/busybox "$root/bin/"
/bin/busybox --install -s "$root/bin"

if [[ $kind == static ]]; then
  cp "$(command -v bash-static)" "$root/usr/local/bin/bash"
else
  programs=(/bin/bash /usr/bin/dpkg-query)
  cp --remove-destination "${programs[@]}" "$root/bin/"
  ldd "${programs[@]}" "$checkout"/node_modules/@deno/*/deno | grep -o '[[:space:]]/[^ ]*' |
    sort -u | xargs cp --parents --dereference --target-directory "$root"
fi
