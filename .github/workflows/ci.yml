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
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22, cache: npm }
      # The tests of the minimal root and of process 1 make user namespaces.
      - run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: .ci/run

  image:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: docker build -t freetail .
      - run: docker run --rm --network none -v "$PWD:/code:ro" freetail fixtures/examples/first.bats

  build:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22, cache: npm }
      - run: scripts/release
      - uses: actions/upload-artifact@v4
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
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with: { name: release, path: release }
      - name: Run the compiled form
        run: |
          (cd release && shasum -a 256 -c SHA256SUMS)
          install -m 755 release/freetail-${{ matrix.platform }} freetail
          if [ "$(head -c 2 freetail)" = '#!' ]; then echo "This is not the compiled form"; exit 1; fi
          ln -s freetail bats
          ./bats --version | grep '^Bats '
          ./freetail fixtures/examples/first.bats

  publish:
    if: startsWith(github.ref, 'refs/tags/')
    needs: [check, image, smoke]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { name: release, path: release }
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --generate-notes release/*
        env:
          GH_TOKEN: ${{ github.token }}
