#!/usr/bin/env bash
# Usage: sbatch --wait --array=0-15 slurm.sh DIR SEARCH-FLAGS...; robp merge DIR/shard-*.json
# One shard for each task of a job array that starts at 0. A requeued task resumes.
#SBATCH --job-name=robp-search
#SBATCH --cpus-per-task=1
#SBATCH --requeue
set -euo pipefail
directory=${1:?name a folder}
shift
mkdir -p -- "$directory"

stem=$directory/shard-${SLURM_ARRAY_TASK_ID:?submit this with --array}
exec "${ROBP:-robp}" search "$@" --jobs "${SLURM_CPUS_PER_TASK:-1}" --json --out "$directory" \
  --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" --checkpoint "$stem.checkpoint" >"$stem.json"
