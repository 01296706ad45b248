# shellcheck shell=bash disable=SC2004,SC2154
# A visit for --coverage: it logs the command, for src/coverage/hits.ts.

if [[ ${BASH_SOURCE-} && ${BASH_SOURCE[0]} != "$__ft_own_files"/* ]]; then
  # A relative name means what it meant at the file's first command, before any `cd`.
  builtin printf '%s\037%s\037%s\037%.120s\0' "$__ft_visiting" "${__ft_folders[${BASH_SOURCE[0]}]:=${PWD-/}}" \
    "${BASH_SOURCE[0]}" "${BASH_COMMAND%%$'\n'*}" 2>/dev/null >>"$__ft_hits" || ((1))
fi
