# shellcheck shell=bash disable=SC2154
# For a host that may be unable to run Deno. Needs _ft_platform, _ft_loader and _ft_host_loader.

# Succeeds if the command given starts Deno, and otherwise prints the reason.
_ft_probe() {
  (exec -c "$@" --version >/dev/null) 2>&1
}

_ft_explain_foreign() { # REASON
  echo "Error: this freetail is built for $_ft_platform, and cannot run on this $MACHTYPE:"
  echo "  ${1//$'\n'/$'\n'  }"
  [[ $_ft_platform == linux-* && -z $_ft_loader ]] || return 0
  # For that, the kernel says only that a file was not found.
  [[ -e $_ft_host_loader ]] || echo "  There is no $_ft_host_loader."
  echo "It needs glibc 2.27 or later, and libgcc_s. The portable form brings its own, and runs on"
  echo "Alpine too: take freetail-linux-*-portable from a release, or run scripts/build --portable."
} >&2
