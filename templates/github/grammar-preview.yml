# Runs a pull request's own code, MDX included, so it must never get a secret or a token that can write.
# grammar-comment.yml posts what it finds.
name: Grammar preview

on: pull_request

permissions:
  contents: read

concurrency:
  group: grammar-preview-${{ github.ref }}
  cancel-in-progress: true

jobs:
  preview:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm ci
      - name: Review the change
        run: |
          review="$RUNNER_TEMP/review.md"
          status=0
          node_modules/.bin/parsebook diff --since "origin/$GITHUB_BASE_REF" --markdown > "$review" || status=$?
          cat "$review" >> "$GITHUB_STEP_SUMMARY"
          # Status 1 is a new conflict. The last step decides whether the grammar expects it.
          test "$status" -le 1 && test -s "$review"
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: grammar-review
          path: ${{ runner.temp }}/review.md
          if-no-files-found: ignore
      # A false expectation fails this step, but only after the site is written.
      - name: Build the preview
        run: node_modules/.bin/parsebook build --since "origin/$GITHUB_BASE_REF" --out dist
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: grammar-preview
          path: dist
          if-no-files-found: ignore
          retention-days: 14
      - name: Check the grammars
        if: ${{ !cancelled() }}
        run: node_modules/.bin/parsebook check
