# Makes a release of each tag like v1.2.0, and publishes the site on GitHub Pages. See docs/dev/building.md.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

concurrency: release

jobs:
  build:
    runs-on: ubuntu-latest
    container: debian:13
    timeout-minutes: 30
    steps:
      - name: Install the tools
        run: |
          apt-get update
          apt-get install --yes --no-install-recommends \
            ca-certificates chromium clang-19 gh git lld-19 nodejs npm python3 python3-venv unzip
      - uses: actions/checkout@v4
      - name: Check that the tag is the game's version
        run: grep --fixed-strings "__version__ = \"${GITHUB_REF_NAME#v}\"" game/spin_arcade/__init__.py
      - name: Make the page, the site and the wheel
        shell: bash
        env:
          GH_TOKEN: ${{ github.token }}
          RUNTIME_RELEASE: ${{ vars.RUNTIME_RELEASE }}
        run: |
          runtime=()
          if [ -n "$RUNTIME_RELEASE" ]; then
            gh release download "$RUNTIME_RELEASE" --repo "$GITHUB_REPOSITORY" --pattern spin-arcade.html --dir build
            runtime=(--runtime build/spin-arcade.html)
          fi
          python3 play.py release "${runtime[@]}"
          unzip -q dist/release/spin-arcade-web.zip -d dist/site
          cp dist/release/spin-arcade.html dist/site
      - name: Check that the site starts
        run: python3 play.py web-speed dist/site --visits 1
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: dist/release
          if-no-files-found: error
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist/site

  publish-files:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: release
          path: release
      - env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "$GITHUB_REF_NAME" release/* --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes

  publish-site:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      id-token: write
      pages: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
