#!/usr/bin/env bash
# Runs a command in a root folder that fill.bash has made: as process 1, with no network, as a user
# who has no home, with CODE at /code, and with nothing writable but /tmp.
# Usage: enter.bash ROOT CODE TMP_MOUNT_OPTIONS COMMAND...
# It must be started in new user, mount, network and PID namespaces.
set -euo pipefail
root=$1 code=$2 tmp_options=$3
shift 3

mkdir -p "$root/code" "$root/dev/pts"
mount --bind "$root" "$root"
for device in null zero urandom tty; do
  touch "$root/dev/$device"
  mount --bind "/dev/$device" "$root/dev/$device"
done
mount -t devpts -o newinstance,ptmxmode=666 devpts "$root/dev/pts"
ln -sfn pts/ptmx "$root/dev/ptmx"
ln -sfn /proc/self/fd "$root/dev/fd"
for stream in stdin:0 stdout:1 stderr:2; do
  ln -sfn "/proc/self/fd/${stream#*:}" "$root/dev/${stream%:*}"
done
mount -t proc proc "$root/proc"
mount -t tmpfs -o "$tmp_options" tmp "$root/tmp"
mount --bind -o ro "$code" "$root/code"
mount -o remount,bind,ro "$root"

# A user namespace cannot be made from within a chroot, so the user changes first.
exec env -i PATH=/usr/local/bin:/usr/bin:/bin \
  unshare --map-user=12345 --map-group=12345 --root="$root" --wd=/code "$@"
