#!/usr/bin/env bash
# Usage: sbatch --wait --array=0-15 slurm.sh DIR SEARCH-FLAGS...; robp merge DIR/shard-*.json
# One shard for each task of a job array that starts at 0. A requeued task resumes.
# The first submission records the number of shards in DIR, so --array=5 runs shard 5 again.
# ROBP_SHARDS gives that number outright, for a first submission of only some tasks.
#SBATCH --job-name=robp-search
#SBATCH --cpus-per-task=1
#SBATCH --requeue
set -euo pipefail
directory=${1:?name a folder}
shift
task=${SLURM_ARRAY_TASK_ID:?submit this with --array}
mkdir -p -- "$directory"
stem=$directory/shard-$task

recorded=$(cat -- "$directory/shards" 2>/dev/null ||
  sed -n 's/^ "shards": \([0-9]*\),$/\1/p' -- "$directory"/shard-*.checkpoint 2>/dev/null |
  head -n 1) || true
shards=${ROBP_SHARDS:-${recorded:-$SLURM_ARRAY_TASK_COUNT}}
if ((task >= shards)); then
  echo "slurm.sh: there is no shard $task among $shards; set ROBP_SHARDS" >&2
  exit 2
fi
echo "$shards" >"$stem.draft"
mv -- "$stem.draft" "$directory/shards"

status=0
"${ROBP:-robp}" search "$@" --jobs "${SLURM_CPUS_PER_TASK:-1}" --json --out "$directory" \
  --shard "$task/$shards" --checkpoint "$stem.checkpoint" >"$stem.draft" || status=$?
# Only a finished result replaces the shard's file.
if grep -q '^ "finished": true' -- "$stem.draft"; then mv -- "$stem.draft" "$stem.json"; fi
rm -f -- "$stem.draft"
exit "$status"
