# shellcheck shell=bash
# The public functions of bats-mock. Their bodies are parsed on first use.

mock_create() { __ft_lib_lazy bats-mock/create __ft_mock_create "$@"; }

mock_set_status() { __ft_lib_lazy bats-mock/configure __ft_mock_set_status "$@"; }
mock_set_output() { __ft_lib_lazy bats-mock/configure __ft_mock_set_text output Output "$@"; }
mock_set_side_effect() { __ft_lib_lazy bats-mock/configure __ft_mock_set_text side_effect 'Side effect' "$@"; }
mock_record_stdin() { __ft_lib_lazy bats-mock/configure __ft_mock_record_stdin "$@"; }

mock_get_call_num() { __ft_lib_lazy bats-mock/calls __ft_mock_get_num "$@"; }
mock_get_call_user() { __ft_lib_lazy bats-mock/calls __ft_mock_get_user "$@"; }
mock_get_call_args() { __ft_lib_lazy bats-mock/calls __ft_mock_get_args "$@"; }
mock_get_call_env() { __ft_lib_lazy bats-mock/calls __ft_mock_get_env "$@"; }
mock_get_call_stdin() { __ft_lib_lazy bats-mock/calls __ft_mock_get_stdin "$@"; }

assert_mock_called() { __ft_lib_lazy bats-mock/assertions __ft_mock_check_calls assert_mock_called "$@"; }
refute_mock_called() { __ft_lib_lazy bats-mock/assertions __ft_mock_check_calls refute_mock_called "$@"; }

mock_bin_dir() { __ft_lib_lazy bats-mock/bin_dir __ft_mock_bin_dir "$@"; }
path_prepend() { __ft_lib_lazy bats-mock/paths __ft_mock_path_prepend "$@"; }
path_rm() { __ft_lib_lazy bats-mock/paths __ft_mock_path_rm "$@"; }
