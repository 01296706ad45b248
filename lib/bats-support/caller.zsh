# zsh calls its stack funcstack.
batslib_is_caller() {
  __ft_lib_lazy bats-support/caller __ft_lib_is_caller "${#funcstack[@]}" "${funcstack[@]}" "$@"
}
