# For bash and zsh alike: a shell's last record.
__ft_record_finish() {
  [[ -z ${BATS_PRINT_OUTPUT_ON_FAILURE-} || -z $BATS_FT_FAILED ]] ||
    __ft_record last-output "${output-}" "${stderr-}"
  __ft_record finished "${BATS_TEST_COMPLETED-}" "${BATS_TEST_SKIPPED-}" "${BATS_TEST_RETRIES-}" \
    "${BATS_TEST_NAME_PREFIX-}"
}
