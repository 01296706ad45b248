# shellcheck shell=bash
# The public functions of bats-file. core.bash explains how they begin.
# Those that end in _exist are older spellings.

assert_exists() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_exists -e "$@"; }
assert_not_exists() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_not_exists -e "$@"; }
assert_file_exists() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_file_exists -f "$@"; }
assert_file_not_exists() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_file_not_exists -f "$@"; }
assert_dir_exists() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_dir_exists -d "$@"; }
assert_dir_not_exists() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_dir_not_exists -d "$@"; }
assert_link_exists() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_link_exists -L "$@"; }
assert_link_not_exists() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_link_not_exists -L "$@"; }
assert_block_exists() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_block_exists -b "$@"; }
assert_block_not_exists() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_block_not_exists -b "$@"; }
assert_character_exists() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_character_exists -c "$@"; }
assert_character_not_exists() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_character_not_exists -c "$@"; }
assert_socket_exists() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_socket_exists -S "$@"; }
assert_socket_not_exists() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_socket_not_exists -S "$@"; }
assert_fifo_exists() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_fifo_exists -p "$@"; }
assert_fifo_not_exists() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_fifo_not_exists -p "$@"; }
assert_exist() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_exist -e "$@"; }
assert_not_exist() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_not_exist -e "$@"; }
assert_file_exist() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_file_exist -f "$@"; }
assert_file_not_exist() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_file_not_exist -f "$@"; }
assert_dir_exist() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_dir_exist -d "$@"; }
assert_dir_not_exist() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_dir_not_exist -d "$@"; }
assert_link_exist() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_link_exist -L "$@"; }
assert_link_not_exist() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_link_not_exist -L "$@"; }
assert_block_exist() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_block_exist -b "$@"; }
assert_block_not_exist() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_block_not_exist -b "$@"; }
assert_character_exist() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_character_exist -c "$@"; }
assert_character_not_exist() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_character_not_exist -c "$@"; }
assert_socket_exist() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_socket_exist -S "$@"; }
assert_socket_not_exist() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_socket_not_exist -S "$@"; }
assert_fifo_exist() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_fifo_exist -p "$@"; }
assert_fifo_not_exist() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/kinds __ft_file_check_kind assert_fifo_not_exist -p "$@"; }
assert_file_executable() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/attributes __ft_file_check_flag assert_file_executable set -x "$@"; }
assert_file_not_executable() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/attributes __ft_file_check_flag assert_file_not_executable unset -x "$@"; }
assert_file_user_id_set() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/attributes __ft_file_check_flag assert_file_user_id_set set -u "$@"; }
assert_file_not_user_id_set() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/attributes __ft_file_check_flag assert_file_not_user_id_set unset -u "$@"; }
assert_file_group_id_set() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/attributes __ft_file_check_flag assert_file_group_id_set set -g "$@"; }
assert_file_not_group_id_set() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/attributes __ft_file_check_flag assert_file_not_group_id_set unset -g "$@"; }
assert_sticky_bit() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/attributes __ft_file_check_flag assert_sticky_bit set -k "$@"; }
assert_no_sticky_bit() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/attributes __ft_file_check_flag assert_no_sticky_bit unset -k "$@"; }
assert_not_sticky_bit() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/attributes __ft_file_check_flag assert_not_sticky_bit unset -k "$@"; }
assert_size_not_zero() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/attributes __ft_file_check_flag assert_size_not_zero set -s "$@"; }
assert_size_zero() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/attributes __ft_file_check_flag assert_size_zero unset -s "$@"; }
assert_file_owner() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/attributes __ft_file_check_owner assert_file_owner "$@"; }
assert_not_file_owner() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/attributes __ft_file_check_owner assert_not_file_owner "$@"; }
assert_file_not_owner() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/attributes __ft_file_check_owner assert_file_not_owner "$@"; }
assert_file_permission() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/attributes __ft_file_check_permission assert_file_permission "$@"; }
assert_not_file_permission() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/attributes __ft_file_check_permission assert_not_file_permission "$@"; }
assert_file_size_equals() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/attributes __ft_file_check_size "$@"; }
assert_file_empty() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/contents __ft_file_check_empty "$@"; }
assert_file_not_empty() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/contents __ft_file_check_not_empty "$@"; }
assert_file_contains() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/contents __ft_file_check_contains "$@"; }
assert_file_not_contains() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/contents __ft_file_check_not_contains "$@"; }
assert_files_equal() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/contents __ft_file_check_equal "$@"; }
assert_files_not_equal() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/contents __ft_file_check_not_equal "$@"; }
assert_symlink_to() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/links __ft_file_check_link "$@"; }
assert_not_symlink_to() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/links __ft_file_check_not_link "$@"; }
temp_make() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/temp __ft_file_make_temp "$@"; }
temp_del() { "${__ft_lib_init-.}" "${BATS_ROOT-}/lib/bats-support/core.bash"; __ft_lib_lazy bats-file/temp __ft_file_delete_temp "$@"; }
