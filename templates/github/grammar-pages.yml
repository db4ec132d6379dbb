# Publishes the site. In the repository's Settings, under Pages, choose GitHub Actions as the source.
name: Grammar pages

on:
  push:
  workflow_dispatch:

permissions: {}

concurrency:
  group: grammar-pages-${{ github.ref }}

jobs:
  build:
    if: github.ref == format('refs/heads/{0}', github.event.repository.default_branch)
    runs-on: ubuntu-latest
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      # Not by the action above, which would fail the job over a private one.
      - name: Fetch the submodules
        if: hashFiles('.gitmodules') != ''
        run: |
          git config --file .gitmodules --get-regexp '\.path$' | sed 's/.*\.path //' | while read -r path; do
            git -c url.https://github.com/.insteadOf=git@github.com: submodule update --init --recursive -- "$path" < /dev/null ||
              echo "::warning::The submodule $path cannot be fetched, so any grammar in it is left out."
          done
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          package-manager-cache: false
      - name: Install Parsebook
        run: INSTALL
      - name: Build the site
        run: parsebook build --out dist
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  # Only this job can publish, and it runs none of the project's code.
  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
