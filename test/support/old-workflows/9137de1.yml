name: Publish

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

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
            git fetch --depth 1 origin "refs/heads/$ARCHIVE_BRANCH"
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
        run: npx --no epi-catalogue review --archive "$ARCHIVE" --format markdown --html review.html >> "$GITHUB_STEP_SUMMARY"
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
            git fetch --depth 1 origin "refs/heads/$ARCHIVE_BRANCH"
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
          git fetch --depth 1 origin "$GITHUB_REF"
          git checkout --detach FETCH_HEAD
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
      - name: Build and record
        run: npx --no epi-catalogue build --archive "$ARCHIVE" --record
      # Before the deploy and never with force: readers get nothing that the archive lacks.
      - name: Push the archive
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          published=$(git rev-parse HEAD)
          cd "$ARCHIVE"
          git add --all
          git diff --cached --quiet || git commit --quiet -m "Record $published"
          git push origin "HEAD:refs/heads/$ARCHIVE_BRANCH" || {
            echo "::error::Nothing was deployed, as the archive could not be pushed. Check that workflows may push to $ARCHIVE_BRANCH, and run this again."
            exit 1
          }
      - name: Deploy
        run: npx --yes netlify-cli@23 deploy --prod --no-build --dir dist
        env:
          NETLIFY_SITE_ID: ${{ secrets.NETLIFY_SITE_ID }}
          NETLIFY_AUTH_TOKEN: ${{ secrets.NETLIFY_AUTH_TOKEN }}
