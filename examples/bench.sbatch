#!/bin/bash
#SBATCH --job-name=sarp-bench
#SBATCH --array=1-4
#SBATCH --cpus-per-task=1
#SBATCH --output=sarp-bench-%A-%a.log
#
# Runs one shard of `sarp bench` in each task of a job array. The arguments are those of `sarp bench`:
#   sbatch --array=1-20 bench.sbatch instances --runs 15 --out results
# To repeat only some shards, say how many there were:
#   SHARDS=20 sbatch --array=7,12 bench.sbatch instances --runs 15 --out results
# Set SARP if the command is not `sarp`.
set -euo pipefail

exec ${SARP:-sarp} bench "$@" \
  --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" \
  --jobs "${SLURM_CPUS_PER_TASK:-1}"
