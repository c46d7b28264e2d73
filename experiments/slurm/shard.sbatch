#!/bin/sh
#SBATCH --job-name=cftp
#SBATCH --requeue
#SBATCH --open-mode=append
# One task of the array that submit.sh starts: SHARDS FILE_OR_FOLDER OUT.
# A requeued task finds its finished replications and carries on.
set -eu

# shellcheck disable=SC2086
exec java ${JAVA_OPTS:--XX:MaxRAMPercentage=75} -jar "$CFTP_JAR" run "$2" --out "$3" \
  --shard "$SLURM_ARRAY_TASK_ID/$1" --threads "${SLURM_CPUS_PER_TASK:-1}" ${CFTP_OPTS:-}
