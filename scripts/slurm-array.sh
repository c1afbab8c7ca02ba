#!/bin/sh
#SBATCH --job-name=pelgate
#SBATCH --cpus-per-task=2
# One shard of a regression, as a task of a Slurm job array:
#   sbatch --wait --array=1-32 slurm-array.sh REPORTS [ARGUMENT OF pelgate sim]...
#   npx pelgate merge REPORTS/*.json
# To run only some of the shards again, give their numbers to --array and set SHARDS to the number of them all.
# PELGATE is the command to run; by default npx pelgate.
set -eu

[ $# -ge 1 ] && [ -n "${SLURM_ARRAY_TASK_ID:-}" ] || {
  echo 'Usage: sbatch --array=1-N slurm-array.sh REPORTS [ARGUMENT OF pelgate sim]...' >&2
  exit 2
}
reports=$1
shift
if [ -n "${SHARDS:-}" ]; then
  index=$SLURM_ARRAY_TASK_ID count=$SHARDS
else
  index=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1)) count=$SLURM_ARRAY_TASK_COUNT
fi
report=$reports/shard-$index.json

# A shard that dies must leave no report, neither half of one nor an earlier run's: merge then says that it is missing.
mkdir -p "$reports"
rm -f "$report"
status=0
${PELGATE:-npx pelgate} sim "$@" --shard "$index/$count" --json >"$report.part" || status=$?
if [ $status -le 1 ] && [ -s "$report.part" ]; then mv "$report.part" "$report"; else rm -f "$report.part"; fi
exit $status
