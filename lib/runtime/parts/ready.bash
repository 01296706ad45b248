# For bash and zsh alike: what the shells below this one will inherit from it.
__ft_record_ready() {
  __ft_record_output umask builtin umask
  __ft_record ready "${BATS_NO_PARALLELIZE_WITHIN_FILE-}" "${BATS_TEST_TIMEOUT-}" "${BASH_ENV-}" \
    "${BATS_TEST_NAME_PREFIX-}"
}
