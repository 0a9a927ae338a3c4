#!/bin/sh
#SBATCH --job-name=flexlot
#SBATCH --cpus-per-task=1
#SBATCH --output=flexlot-%A-%a.log
#SBATCH --open-mode=append
#SBATCH --requeue
#
# Runs a study as a Slurm job array, with a shard for each task. It takes the arguments of
# `flexlot bench run`:
#
#   sbatch --array=1-64 --time=6:00:00 flexlot-study.sbatch trigeiro --preset paper -o study
#
# The same command again does whatever is left. FLEXLOT names the program, if it is not on the PATH.
set -eu

refuse() {
  echo "flexlot-study.sbatch: $1" >&2
  exit 2
}

[ -n "${SLURM_ARRAY_TASK_ID:-}" ] || refuse "this is no job array. Run: sbatch --array=1-N $0 ..."
first=$SLURM_ARRAY_TASK_MIN
count=$SLURM_ARRAY_TASK_COUNT
[ $((SLURM_ARRAY_TASK_MAX - first + 1)) -eq "$count" ] ||
  refuse "the array has gaps. Give one range, such as --array=1-$count."

# Slurm need not hide a node's other cores, and the runs must keep off them.
case " $* " in
  *" --jobs"*) ;;
  *) set -- --jobs 1 "$@" ;;
esac

exec "${FLEXLOT:-flexlot}" bench run --shard "$((SLURM_ARRAY_TASK_ID - first + 1))/$count" "$@"
