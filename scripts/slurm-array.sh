#!/bin/sh
#SBATCH --job-name=pelgate
#SBATCH --cpus-per-task=2
# One shard of a regression, as a task of a Slurm job array:
#   rm -f REPORTS/shard-*.json
#   sbatch --wait --array=1-32 slurm-array.sh REPORTS [ARGUMENT OF pelgate sim]...
#   npx pelgate merge REPORTS/shard-*.json
# An array of N tasks, however they are numbered, runs shards 1 to N. Its first task removes the reports of earlier runs, so
# the first command matters only if no task starts at all.
# To run only some of the shards again, give their numbers to --array and set SHARDS to the number of them all.
# PELGATE is the command to run; by default npx pelgate.
set -eu

refuse() { echo "$1" >&2 && exit 2; }

[ $# -ge 1 ] && [ -n "${SLURM_ARRAY_TASK_ID:-}" ] ||
  refuse 'Usage: sbatch --array=1-N slurm-array.sh REPORTS [ARGUMENT OF pelgate sim]...'
reports=$1
shift
mkdir -p "$reports"
job=${SLURM_ARRAY_JOB_ID:-0} task=$SLURM_ARRAY_TASK_ID
first=${SLURM_ARRAY_TASK_MIN:-$task} step=${SLURM_ARRAY_TASK_STEP:-1} tasks=${SLURM_ARRAY_TASK_COUNT:-1}
last=${SLURM_ARRAY_TASK_MAX:-$((first + (tasks - 1) * step))}

is_evenly_spaced() { [ $((first + (tasks - 1) * step)) = "$last" ]; }

# In a list such as 1,4,9 a task cannot know its place, so it takes the first shard that is free. Making a link is atomic,
# and a task that Slurm starts again finds its own.
claim_shard() {
  mkdir -p "$reports/.claims-$job"
  for index in $(seq "$tasks"); do
    claim=$reports/.claims-$job/$index
    ln -s "task-$task" "$claim" 2>/dev/null || true
    [ "$(readlink "$claim")" != "task-$task" ] || return 0
  done
  refuse "$reports/.claims-$job: has no shard left for task $task"
}

count=${SHARDS:-$tasks}
if [ -n "${SHARDS:-}" ]; then
  index=$task
  [ "$index" -ge 1 ] && [ "$index" -le "$count" ] || refuse "With SHARDS=$count, --array takes shards from 1 to $count, not $task"
elif is_evenly_spaced; then
  index=$(((task - first) / step + 1))
else
  claim_shard
fi

# Whether this job has to write a shard's report. Of a list of shards to run again, a task knows only the ends.
is_due() {
  [ -n "${SHARDS:-}" ] || return 0
  [ "$1" != "$first" ] && [ "$1" != "$last" ] || return 0
  is_evenly_spaced && [ "$1" -ge "$first" ] && [ "$1" -le "$last" ] && [ $((($1 - first) % step)) = 0 ]
}

# A shard that dies or never starts must leave no report, neither half of one nor an earlier run's: merge then says that it
# is missing. A hidden file beside each report names the job that wrote it.
for earlier in "$reports"/shard-*.json; do
  number=${earlier##*/shard-} && number=${number%.json}
  case $number in *[!0-9]*) continue ;; esac
  [ "$(cat "$reports/.shard-$number.job" 2>/dev/null)" = "$job" ] || ! is_due "$number" || rm -f "$earlier"
done
report=$reports/shard-$index.json
rm -f "$report"
echo "$job" >"$reports/.shard-$index.job"

trap 'rm -f "$report.part"' EXIT
trap 'exit 2' HUP INT TERM
status=0
${PELGATE:-npx pelgate} sim "$@" --shard "$index/$count" --json >"$report.part" || status=$?
if [ $status -le 1 ] && [ -s "$report.part" ]; then mv "$report.part" "$report"; fi
exit $status
