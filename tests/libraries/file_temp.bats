# shellcheck disable=SC2034,SC2016,SC2030,SC2031 # The library reads these variables, in each test anew.
load helpers
bats_load_library bats-file

setup() {
  BATS_TMPDIR=$BATS_TEST_TMPDIR
  unset BATSLIB_TEMP_PRESERVE BATSLIB_TEMP_PRESERVE_ON_FAILURE
}

@test "temp_make names a new folder after the test" {
  first=$(temp_make) second=$(temp_make --prefix '-my ')
  [ -d "$first" ]
  [ -d "$second" ]
  same "${first%??????}" "$BATS_TMPDIR/file_temp.bats-$BATS_TEST_NUMBER-"
  same "${second%??????}" "$BATS_TMPDIR/-my file_temp.bats-$BATS_TEST_NUMBER-"
}

@test "temp_make says why it cannot" {
  fails_saying "\`--prefix' requires an argument" temp_make -p
  fails_saying $'-- ERROR: temp_make --\nmktemp: ' temp_make -p missing/
  fails_saying 'Must be called from' "$BASH" -c '. "$1/bats-file/load.bash"; temp_make' - "$LIBRARIES"
}

@test "temp_del removes a folder, and reports one that is missing" {
  folder=$(temp_make)
  touch "$folder/protected"
  chmod a-w "$folder/protected"
  passes temp_del "$folder"
  [ ! -e "$folder" ]
  fails_saying $'-- ERROR: temp_del --\nrm: ' temp_del "$folder"
}

@test "BATSLIB_TEMP_PRESERVE keeps the folder" {
  folder=$(temp_make)
  BATSLIB_TEMP_PRESERVE=1
  passes temp_del "$folder"
  [ -d "$folder" ]
}

@test "BATSLIB_TEMP_PRESERVE_ON_FAILURE removes only the folders of tests that did not fail" {
  cd "$BATS_TEST_TMPDIR"
  mkdir passed failed skipped shared
  printf '%s\n' 'bats_load_library bats-file' 'teardown() { temp_del "$BATS_TEST_DESCRIPTION"; }' \
    'teardown_file() { temp_del shared; }' '@test passed { true; }' '@test failed { false; }' '@test skipped { skip; }' >inner.bats
  BATSLIB_TEMP_PRESERVE_ON_FAILURE=1 run -1 bats inner.bats
  same "$(echo ./*ed)" './failed ./shared'
}

@test "BATSLIB_TEMP_PRESERVE_ON_FAILURE is refused before the outcome is known" {
  BATSLIB_TEMP_PRESERVE_ON_FAILURE=1
  fails_saying "Must be called from \`teardown' or \`teardown_file'" temp_del "$(temp_make)"
}
