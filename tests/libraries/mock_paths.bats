load helpers
bats_load_library bats-mock

setup() {
  cd "$BATS_TEST_TMPDIR" || return
  mkdir one two
  printf '#!/bin/sh\n' | tee one/tool >two/tool
  chmod +x one/tool two/tool
}

@test "path_prepend adds a folder, or a program's folder, once" {
  same "$(path_prepend '/a*' /ab:/c)" '/a*:/ab:/c'
  same "$(path_prepend "$PWD/one/tool" /c)" "$PWD/one:/c"
  same "$(path_prepend /c /b:/c)" /b:/c
  same "$(path_prepend /new)" "/new:$PATH"
  same "$(PATH='' path_prepend /new)" /new
  fails path_prepend one <<<'Relative paths are not allowed'
}

@test "path_rm drops a folder, a program's folder, or every folder with a command" {
  same "$(path_rm /a /a:/ab::/a:/c)" /ab::/c
  same "$(path_rm "$PWD/one/tool" "$PWD/one:$PWD/two")" "$PWD/two"
  same "$(path_rm tool "$PWD/one:/none:$PWD/two")" /none
  same "$(path_rm cd "$PWD/one")" "$PWD/one"
  fails path_rm one/tool <<<'Relative paths are not allowed'
}

@test "mock_bin_dir links the basic commands around the mocks" {
  mock_set_output "$(mock_create date)" mocked
  bin=$(mock_bin_dir)
  same "$(mock_bin_dir)" "$bin"
  same "$(PATH=$bin sh -c 'date | tr a-z A-Z')" MOCKED
  mock_set_output "$(mock_create uname)" replaced
  same "$(PATH=$bin uname)" replaced
}

@test "mock_bin_dir links only the programs named, even one that is also a builtin" {
  PATH=one:$PATH mock_bin_dir tool printf
  same "$(find . -type l | sort)" $'./printf\n./tool'
  same "$(./printf ok)" ok
  [ tool -ef one/tool ]
}

@test "mock_bin_dir links nothing if a command is missing" {
  fails mock_bin_dir cat no-such-tool <<<'no-such-tool: command not found'
  [ ! -e cat ]
}
