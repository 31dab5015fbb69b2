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
# A shard that is refuted or vacuous exits with 1 or 3, and the merge decides what that means.
seq 0 $((shards - 1)) |
  parallel "$search --shard {}/$shards --checkpoint $stem.checkpoint > $stem.json" || true
exec "$robp" merge --out "$directory" -- "$directory"/shard-*.json
