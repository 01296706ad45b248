#!/usr/bin/env bash
# Runs a command in a root folder that holds only bash, BusyBox, the C libraries and freetail: as
# process 1, with no network, as a user who has no home, with CODE read-only at /code.
# Usage: minimal_root.bash EMPTY_FOLDER CODE TMP_MOUNT_OPTIONS COMMAND...
# It must be started in new user, mount, network and PID namespaces.
set -euo pipefail
root=$1 code=$2 tmp_options=$3
shift 3
checkout=$(cd "$(dirname -- "$0")/../.." && pwd)
deno=("$checkout"/node_modules/@deno/*/deno)
bash=$(command -v bash) busybox=$(command -v busybox)

mount -t tmpfs -o mode=755 root "$root"
mkdir -p "$root"/{bin,code,dev,proc,tmp,usr}
ln -s ../bin "$root/usr/bin"
cp "$bash" "$busybox" "$root/bin/"
{ ldd "$bash" "$busybox" "${deno[0]}" || :; } | grep -o '[[:space:]]/[^ ]*' | sort -u |
  xargs cp --parents --dereference --target-directory "$root"

if [[ $1 == /usr/local/bin/* ]]; then
  "$checkout/scripts/packaging/lay_out_image.bash" "$root"
else
  cp "$checkout/dist/freetail" "$root/bin/"
fi

for device in null zero urandom; do
  touch "$root/dev/$device"
  mount --bind "/dev/$device" "$root/dev/$device"
done
ln -s /proc/self/fd "$root/dev/fd"
mount -t proc proc "$root/proc"
unshare --root="$root" /bin/busybox --install -s /bin
mount -t tmpfs -o "$tmp_options" tmp "$root/tmp"
mount --bind -o ro "$code" "$root/code"
mount -o remount,bind,ro "$root"

# A user namespace cannot be made from within a chroot, so the user changes first.
exec env -i PATH=/usr/local/bin:/usr/bin:/bin \
  unshare --map-user=12345 --map-group=12345 --root="$root" --wd=/code "$@"
