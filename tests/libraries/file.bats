# shellcheck disable=SC2034 # The library reads BATSLIB_*.
load helpers
bats_load_library bats-file

setup() {
  cd "$BATS_TEST_TMPDIR" || return
  printf 'push --force\na+b\n' >text
  : >empty
  mkdir folder
  ln -s text link
  ln -s nowhere dangling
}

tells_kind() { # NAME_PART NOUN ONE_THAT_IS ONE_THAT_IS_NOT
  for verb in exists exist; do
    passes "assert_$1$verb" "$3"
    passes "assert_$1not_$verb" "$4"
    fails "assert_$1$verb" "$4" <<<"-- $2 does not exist --"$'\n'"path : $4"$'\n--'
    fails_saying "-- $2 exists, but it was expected to be absent --" "assert_$1not_$verb" "$3"
  done
}

@test "files, folders, links, pipes and character devices are told apart" {
  mkfifo pipe
  tells_kind '' 'file or directory' folder dangling
  tells_kind file_ file link folder
  tells_kind dir_ directory folder text
  tells_kind link_ 'symbolic link' dangling text
  tells_kind fifo_ fifo pipe text
  tells_kind character_ 'character special file' /dev/null pipe
}

@test "sockets are told apart" {
  perl -MIO::Socket::UNIX -e 'IO::Socket::UNIX->new(Local => "socket") or exit 1' || skip 'perl cannot make a socket'
  tells_kind socket_ socket socket text
}

@test "block devices are told apart" {
  mknod device b 0 0 2>/dev/null || skip 'this user cannot make a device node'
  tells_kind block_ 'block special file' device /dev/null
}

tells_bit() { # BIT ASSERTION ITS_TITLE REFUTATION ITS_TITLE PATH
  passes "$4" "$6"
  fails_saying "-- $3 --" "$2" "$6"
  chmod "$1" "$6"
  passes "$2" "$6"
  fails_saying "-- $5, but it was expected " "$4" "$6"
}

@test "each mode bit has an assertion and a refutation" {
  chmod g-s folder
  chgrp "$(id -g)" text
  tells_bit +x assert_file_executable 'file is not executable' assert_file_not_executable 'file is executable' text
  tells_bit u+s assert_file_user_id_set 'set-user-ID is not set' assert_file_not_user_id_set 'user id is set' text
  tells_bit g+s assert_file_group_id_set 'set-group-ID is not set' assert_file_not_group_id_set 'group id is set' text
  tells_bit +t assert_sticky_bit 'stickybit is not set' assert_no_sticky_bit 'stickybit is set' folder
  fails_saying 'stickybit is set' assert_not_sticky_bit folder
}

@test "permissions are compared as octal numbers, special bits included" {
  chmod 4750 text
  chmod 640 empty
  passes assert_file_permission 4750 text
  passes assert_file_permission 0640 empty
  passes assert_not_file_permission 750 text
  fails_saying '-- file does not have permissions 750 --' assert_file_permission 750 text
  fails_saying '-- file has permissions 640, but it was expected not to have --' assert_not_file_permission 640 empty
  fails_saying 'does not have permissions rw' assert_file_permission rw empty
  doubts "FW07: assert_not_file_permission ignores 'rw', which is not an octal mode." assert_not_file_permission rw empty
}

@test "the owner is compared by name" {
  me=$(id -un) || skip 'this user has no name'
  passes assert_file_owner "$me" text
  passes assert_not_file_owner "not-$me" text
  fails_saying "-- user not-$me is not the owner of the file --" assert_file_owner "not-$me" text
  fails_saying "-- user $me is the owner of the file, but" assert_not_file_owner "$me" text
  fails_saying "-- user $me is the owner of the file, but" assert_file_not_owner "$me" text
  fails_saying 'missing: No such file or directory' assert_file_owner "$me" missing
}

@test "a stat that takes only BSD's options is asked in its terms" {
  mkdir bsd
  cat >bsd/stat <<'END'
#!/bin/sh
case "$1 $2" in "-f %Su") echo beastie ;; "-f %Mp%Lp") echo 0604 ;; *) exit 1 ;; esac
END
  chmod +x bsd/stat
  PATH=$PWD/bsd:$PATH bats_load_library bats-file
  passes assert_file_owner beastie text
  passes assert_file_permission 604 text
}

@test "sizes are counted in bytes" {
  passes assert_file_size_equals text 17
  passes assert_size_zero empty
  passes assert_size_not_zero text
  fails_saying '-- file size does not match expected size --' assert_file_size_equals text 1
  fails_saying '-- file is greater than 0 byte --' assert_size_zero text
  fails_saying '-- file is 0 byte, but' assert_size_not_zero empty
}

@test "a file that should be empty is shown" {
  passes assert_file_empty empty
  passes assert_file_not_empty text
  fails_saying '-- file empty, but it was expected to contain something --' assert_file_not_empty empty
  fails assert_file_empty text <<'END'
-- file is not empty --
path     : text
output (2 lines):
  push --force
  a+b
--
END
}

@test "contents are searched with basic expressions, or with the engine named" {
  passes assert_file_contains text '^a+b$'
  passes assert_file_contains text '^(pu|sh)+ ' egrep
  passes assert_file_not_contains text 'pull|push'
  fails_saying $'-- file does not contain regex --\npath : text\nregex : ^a+b$' assert_file_contains text '^a+b$' egrep
  fails_saying "Regex engine \`rm' is not one of" assert_file_contains text x rm
  fails_saying '-- file does not exist --' assert_file_not_contains missing x
  doubts "FW07: assert_file_not_contains ignores '['" assert_file_not_contains text '['
}

@test "a pattern or a path that starts with a dash is text" {
  cp text ./-
  cp text ./-v
  chmod 600 ./-v
  ln -s ./-v ./-n
  passes assert_file_contains -v --force
  fails_saying '-- file contains regex --' assert_file_not_contains - --force </dev/null
  passes assert_files_equal - -v </dev/null
  passes assert_file_size_equals - 17 </dev/null
  passes assert_file_permission 600 -v
  passes assert_symlink_to -v -n
  passes temp_del -v
  passes assert_not_exists -v
}

@test "two files are compared byte by byte" {
  passes assert_files_equal text link
  passes assert_files_not_equal text empty
  fails assert_files_equal text empty <<<$'-- files are not the same --\npath : text\npath : empty\n--'
  fails_saying '-- files are the same --' assert_files_not_equal text link
}

@test "a link is followed to its end, however the target is spelled" {
  ln -s ../link folder/up
  ln -s folder/ to-folder
  ln -s gone/deep lost
  ln text hard
  passes assert_symlink_to "$PWD/text" folder/up
  passes assert_symlink_to to-folder/../text link
  passes assert_symlink_to folder to-folder
  passes assert_symlink_to "$PWD/nowhere" dangling
  passes assert_symlink_to "$PWD/gone/deep" lost
  passes assert_not_symlink_to hard link
  passes assert_not_symlink_to folder/nowhere dangling
  passes assert_not_symlink_to text text
  fails_saying 'does not have the correct target' assert_symlink_to empty link
  fails_saying 'file is not a symbolic link' assert_symlink_to text text
  fails_saying 'does have the correct target' assert_not_symlink_to text link
}

@test "a loop of links has no target" {
  ln -s loop loop
  fails_saying 'does not have the correct target' assert_symlink_to text loop
}

@test "passing only because the file is missing earns FW08" {
  for name in file_empty size_zero file_not_executable file_not_user_id_set file_not_group_id_set no_sticky_bit; do
    doubts "FW08: assert_$name passes only because 'missing' does not exist." "assert_$name" missing
  done
  doubts FW08 assert_not_file_owner root missing
  doubts FW08 assert_not_file_permission 777 missing
  doubts FW08 assert_files_not_equal text missing
  doubts FW08 assert_files_not_equal missing text
}

@test "arguments that would be ignored earn FW07" {
  doubts "FW07: assert_file_exists ignores 'missing'." assert_file_exists text missing
  doubts "FW07: assert_size_zero ignores 'text'." assert_size_zero empty text
  doubts "FW07: assert_file_not_contains ignores 'egrep'." assert_file_not_contains text 'pull|push' egrep
  doubts "FW07: assert_files_equal ignores 'empty'." assert_files_equal text link empty
}

@test "part of a displayed path can be replaced" {
  BATSLIB_FILE_PATH_REM="#$PWD" BATSLIB_FILE_PATH_ADD='<&>'
  fails_saying 'path : <&>/none' assert_exists "$PWD/none"
  BATSLIB_FILE_PATH_REM='%t'
  fails_saying $'path : tex<&>\npath : empty' assert_files_equal text empty
  BATSLIB_FILE_PATH_REM='o?e'
  fails_saying 'path : n<&>/none' assert_exists none/none
}

@test "a mocked tool does not decide an assertion" {
  bats_load_library bats-mock
  mock=$(mock_create grep)
  PATH=$BATS_TEST_TMPDIR:$PATH
  bats_load_library bats-file
  fails_saying 'does not contain regex' assert_file_contains text absent
  same "$(mock_get_call_num "$mock")" 0
}
