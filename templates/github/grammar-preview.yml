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
      - uses: actions/checkout@v7
        with:
          # The review needs the merge base, and reads the messages of the pull request's commits.
          fetch-depth: 0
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
      # A failed review fails the job. The later steps still run, so the comment and the preview still come.
      - name: Review the change
        run: |
          review="$RUNNER_TEMP/review.md"
          status=0
          parsebook diff --since "origin/$GITHUB_BASE_REF" --markdown > "$review" || status=$?
          cat "$review" >> "$GITHUB_STEP_SUMMARY"
          exit "$status"
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: grammar-review
          path: ${{ runner.temp }}/review.md
          if-no-files-found: ignore
      # A false expectation fails this step, but only after the site is written.
      - name: Build the preview
        if: ${{ !cancelled() }}
        run: parsebook build --since "origin/$GITHUB_BASE_REF" --out dist
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: grammar-preview
          path: dist
          if-no-files-found: ignore
          retention-days: 14
      - name: Check the grammars
        if: ${{ !cancelled() }}
        run: parsebook check
