name: ci

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
        # The tests build the last release, to compare with it.
        with: { fetch-depth: 0 }
      - uses: actions/setup-node@v6
        with: { node-version: 22, cache: npm }
      # The tests of the minimal root and of process 1 make user namespaces.
      - run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: .ci/run

  # The whole suite, on the bash 3.2 of macOS.
  macos:
    runs-on: macos-15
    env:
      FREETAIL_SHELL: /bin/bash
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 22, cache: npm }
      - run: brew install fish lcov parallel tmux
      - run: /bin/bash --version | grep 'version 3\.2'
      # With CI set, a test fails for want of a tool, and some are Linux's own.
      - run: env -u CI scripts/test

  # On the real base images, for which the test suite has stand-ins.
  image:
    strategy:
      fail-fast: false
      matrix:
        target: [debian, alpine]
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v6
      - run: docker build -t freetail --target ${{ matrix.target }} .
      - run: docker run --rm --network none -v "$PWD:/code:ro" freetail fixtures/examples/first.bats

  build:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 22, cache: npm }
      - run: sudo apt-get update && sudo apt-get install -y libc6-arm64-cross libgcc-s1-arm64-cross
      - run: scripts/release
      - uses: actions/upload-artifact@v7
        with: { name: release, path: dist/release }

  smoke:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: linux-x64, runner: ubuntu-24.04 }
          - { platform: linux-arm64, runner: ubuntu-24.04-arm }
          - { platform: macos-x64, runner: macos-15-intel }
          - { platform: macos-arm64, runner: macos-15 }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v8
        with: { name: release, path: release }
      - name: Run the compiled form
        run: |
          (cd release && shasum -a 256 -c SHA256SUMS)
          install -m 755 release/freetail-${{ matrix.platform }} freetail
          if [ "$(head -c 2 freetail)" = '#!' ]; then echo "This is not the compiled form"; exit 1; fi
          ln -s freetail bats
          ./bats --version | grep '^Bats '
          ./freetail fixtures/examples/first.bats
      - name: Run the portable form on Alpine and on glibc 2.26
        if: runner.os == 'Linux'
        run: |
          install -m 755 release/freetail-${{ matrix.platform }}-portable portable
          for image in bash:latest amazonlinux:2; do
            docker run --rm --network none -v "$PWD:/code:ro" -w /code "$image" \
              ./portable fixtures/examples/first.bats
          done

  publish:
    if: startsWith(github.ref, 'refs/tags/')
    needs: [check, macos, image, smoke]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with: { name: release, path: release }
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --generate-notes release/*
        env:
          GH_TOKEN: ${{ github.token }}
