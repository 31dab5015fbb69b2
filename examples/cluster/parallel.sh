#!/usr/bin/env bash
# Usage: parallel.sh DIR SHARDS SEARCH-FLAGS...
# Runs a search in shards under GNU Parallel and merges them. Run it again to resume.
# For several machines with a shared DIR, set PARALLEL="--sshloginfile FILE --workdir .".
set -euo pipefail
directory=${1:?name a folder}
shards=${2:?give the number of shards}
shift 2
robp=${ROBP:-robp}
mkdir -p -- "$directory"

search=$(printf '%q ' "$robp" search "$@" --jobs 1 --json --out "$directory")
stem=$(printf '%q' "$directory")/shard-{}
# Only a finished result replaces a shard's file. One that is refuted or vacuous exits with 1 or 3,
# and the merge decides what that means.
keep="grep -q '^ \"finished\": true' -- $stem.draft && mv -- $stem.draft $stem.json"
if ! seq 0 $((shards - 1)) |
  parallel "$search --shard {}/$shards --checkpoint $stem.checkpoint > $stem.draft; $keep"; then
  rm -f -- "$directory"/shard-*.draft
  echo "parallel.sh: some shard did not finish; earlier results are kept" >&2
  exit 3
fi
exec "$robp" merge --out "$directory" -- "$directory"/shard-*.json
