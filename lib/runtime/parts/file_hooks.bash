# For bash and zsh alike: what a file's shell defines before it reads the file.

setup_file() { __ft_record no-hook setup; }
teardown_file() { __ft_record no-hook teardown; }
bats_test_function() { ((1)); }

# The engine needs titles here for tests that will never start.
__ft_test() { # INDEX [NAME]
  (($# > 1)) || return 0
  __ft_lazy titles __ft_expand_title "$2"
  __ft_record declared "$1" "$BATS_FT_TITLE"
}
