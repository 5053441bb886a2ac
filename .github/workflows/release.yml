# A tag such as v1.2.3 builds each platform's addon, tests it, and publishes it with the main package.
name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  addon:
    strategy:
      matrix:
        include:
          - { platform: linux-x64-gnu, runner: ubuntu-24.04 }
          - { platform: linux-arm64-gnu, runner: ubuntu-24.04-arm }
    runs-on: ${{ matrix.runner }}
    # The addon runs where the C and C++ libraries are as new as this image's.
    container: node:20-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - run: git config --global --add safe.directory '*'
      - run: .ci/run
      - run: npm run test:install
      - run: strip --strip-unneeded build/Release/monopath.node -o monopath.${{ matrix.platform }}.node
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: monopath.${{ matrix.platform }}.node
          if-no-files-found: error

  publish:
    needs: addon
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    environment: release
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - uses: actions/download-artifact@v4
        with:
          path: ${{ runner.temp }}/addons
      # With nvcc, the main package carries the built-ins' PTX, so that a GPU needs only its driver.
      - run: sudo apt-get update && sudo apt-get install -y --no-install-recommends nvidia-cuda-toolkit
      - run: npm run prepare && test -s build/Release/builtin.ptx
      - run: node scripts/prebuilt.js "$RUNNER_TEMP/addons"
      # The main package goes last, so that it never names a version that is not there.
      - name: Publish
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
        run: |
          registry=$(npm config get registry)
          echo "${registry#https:}:_authToken=\${NPM_TOKEN}" >> ~/.npmrc
          for folder in ./npm/* .; do npm publish "$folder" --access public; done
