# Keeps one comment on a pull request up to date. It can write, so it checks nothing out and runs nothing from the
# pull request: the review is only text to it, and the pull request's number comes from GitHub.
name: Grammar comment

on:
  workflow_run:
    workflows: [Grammar preview]
    types: [completed]

permissions:
  actions: read
  pull-requests: write

concurrency:
  group: grammar-comment-${{ github.event.workflow_run.head_repository.id }}-${{ github.event.workflow_run.head_branch }}

jobs:
  comment:
    if: github.event.workflow_run.event == 'pull_request' && github.event.workflow_run.conclusion != 'cancelled'
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v8
        with:
          pattern: grammar-review
          merge-multiple: true
          path: ${{ runner.temp }}/download
          run-id: ${{ github.event.workflow_run.id }}
          github-token: ${{ github.token }}
      - name: Post the review
        shell: bash
        env:
          GH_TOKEN: ${{ github.token }}
          HEAD_SHA: ${{ github.event.workflow_run.head_sha }}
          HEAD_REPOSITORY: ${{ github.event.workflow_run.head_repository.full_name }}
          CONCLUSION: ${{ github.event.workflow_run.conclusion }}
          RUN_URL: ${{ github.event.workflow_run.html_url }}
          MARKER: <!-- parsebook -->
        run: |
          review="$RUNNER_TEMP/download/review.md"
          body="$RUNNER_TEMP/body.md"
          api="repos/$GITHUB_REPOSITORY"
          # An earlier review must not stand for a commit that got none.
          test -s "$review" || test "$CONCLUSION" = failure || exit 0
          {
            echo "$MARKER"
            if [ -s "$review" ]; then
              head -c 62000 "$review"
              printf '\n[Download the preview](%s#artifacts), unzip it and open index.html.\n' "$RUN_URL"
            else
              printf 'The grammars were not compared. [The log](%s) says why.\n' "$RUN_URL"
            fi
          } > "$body"

          # A run for an older commit matches no pull request, so it cannot replace a newer review.
          pulls=$(gh api --paginate "$api/pulls?state=open&per_page=100" \
            --jq '.[] | select(.head.sha == env.HEAD_SHA and .head.repo.full_name == env.HEAD_REPOSITORY) | .number')
          for pull in $pulls; do
            comment=$(gh api --paginate "$api/issues/$pull/comments" \
              --jq '.[] | select(.user.login == "github-actions[bot]" and (.body | startswith(env.MARKER))) | .id' |
              tail -n 1)
            if [ -n "$comment" ]; then
              gh api --silent --method PATCH "$api/issues/comments/$comment" --field "body=@$body"
            else
              gh api --silent --method POST "$api/issues/$pull/comments" --field "body=@$body"
            fi
          done
