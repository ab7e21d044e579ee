name: Publish

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:
    inputs:
      accept:
        description: Accept every open question, even if that takes readers back to an earlier text
        type: boolean
        default: false

permissions:
  contents: read

env:
  # The folder and the branch that hold every version that was published.
  ARCHIVE: archive
  ARCHIVE_BRANCH: epi-archive

jobs:
  review:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
          # Reverts are read from the history.
          fetch-depth: 0
      - name: Fetch the archive
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          git config credential.helper '!gh auth git-credential'
          git config user.name 'github-actions[bot]'
          git config user.email '41898282+github-actions[bot]@users.noreply.github.com'
          # If the remote does not answer, the run ends here. Only an answer without the branch means "none yet".
          found=$(git ls-remote origin "refs/heads/$ARCHIVE_BRANCH")
          if [ -n "$found" ]; then
            git fetch origin "refs/heads/$ARCHIVE_BRANCH"
            commit=$(git rev-parse FETCH_HEAD)
          else
            echo "::notice::There is no branch $ARCHIVE_BRANCH yet, so the archive starts empty."
            commit=$(git commit-tree -m 'Start the archive' "$(git mktree < /dev/null)")
          fi
          git worktree add --detach "$ARCHIVE" "$commit"
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - name: Review
        run: npx --no epi-catalogue review --archive "$ARCHIVE" --accept-reverts --format markdown --html review.html >> "$GITHUB_STEP_SUMMARY"
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: review
          path: review.html

  publish:
    if: github.event_name != 'pull_request' && github.ref == 'refs/heads/main'
    runs-on: ubuntu-latest
    # One at a time, so that deploys cannot overtake each other.
    concurrency: publish
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
          # Reverts are read from the history.
          fetch-depth: 0
      - name: Fetch the archive
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          git config credential.helper '!gh auth git-credential'
          git config user.name 'github-actions[bot]'
          git config user.email '41898282+github-actions[bot]@users.noreply.github.com'
          # If the remote does not answer, the run ends here. Only an answer without the branch means "none yet".
          found=$(git ls-remote origin "refs/heads/$ARCHIVE_BRANCH")
          if [ -n "$found" ]; then
            git fetch origin "refs/heads/$ARCHIVE_BRANCH"
            commit=$(git rev-parse FETCH_HEAD)
          else
            echo "::notice::There is no branch $ARCHIVE_BRANCH yet, so the archive starts empty."
            commit=$(git commit-tree -m 'Start the archive' "$(git mktree < /dev/null)")
          fi
          git worktree add --detach "$ARCHIVE" "$commit"
      # This may be a re-run of an old run, or have cancelled a newer one that was waiting.
      # It follows the archive, so that the content is never older than the last record.
      - name: Move to the newest commit of main
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          git fetch origin "$GITHUB_REF"
          git checkout --detach FETCH_HEAD
      # A yes holds for the commit that it was given on, so a re-run cannot accept a later accident.
      - name: Take the manual run's yes
        if: inputs.accept
        run: |
          if [ "$(git rev-parse HEAD)" = "$GITHUB_SHA" ]; then
            echo 'ACCEPT=yes' >> "$GITHUB_ENV"
          else
            echo "::warning::The box to accept was ignored, as main has changed since this run was started. Start a new run."
          fi
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - uses: actions/cache@v6
        with:
          path: .cache/epi-catalogue
          key: epi-catalogue-${{ github.sha }}
          restore-keys: epi-catalogue-
      # For the summary only: a question must not hold up the other documents.
      - name: Review
        continue-on-error: true
        run: npx --no epi-catalogue review --archive "$ARCHIVE" --accept-reverts ${ACCEPT:+--accept} --format markdown --html review.html >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        continue-on-error: true
        with:
          name: review
          path: review.html
      - name: Build and record
        run: npx --no epi-catalogue build --archive "$ARCHIVE" --record --accept-reverts ${ACCEPT:+--accept}
      # Before the deploy and never with force: readers get nothing that the archive lacks.
      - name: Push the archive
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          published=$(git rev-parse HEAD)
          cd "$ARCHIVE"
          git add --all
          # Even with nothing new: a revert counts only until a commit here names it or a later one.
          if ! git diff --cached --quiet || [ "$(git log -1 --format=%s)" != "Record $published" ]; then
            git commit --quiet --allow-empty -m "Record $published"
          fi
          git push origin "HEAD:refs/heads/$ARCHIVE_BRANCH" || {
            echo "::error::Nothing was deployed, as the archive could not be pushed. Check that workflows may push to $ARCHIVE_BRANCH, and run this again."
            exit 1
          }
      - name: Deploy
        run: npx --yes netlify-cli@23 deploy --prod --no-build --dir dist
        env:
          NETLIFY_SITE_ID: ${{ secrets.NETLIFY_SITE_ID }}
          NETLIFY_AUTH_TOKEN: ${{ secrets.NETLIFY_AUTH_TOKEN }}
      # Keep this last. After the record no error is new, so only an open question fails the review.
      - name: Check for open questions
        run: |
          npx --no epi-catalogue review --archive "$ARCHIVE" || {
            echo "::error::The site was deployed, but a question is open: see the summary. Put the files back, or run this workflow by hand and tick the box to accept."
            exit 1
          }
