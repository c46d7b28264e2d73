#!/bin/sh
# Runs an experiment as a Slurm job array, with a job that merges the shards when all have ended.
#
#   sh submit.sh SHARDS FILE_OR_FOLDER OUT [SBATCH_OPTION...]
#
# All nodes must see OUT. CFTP_JAR names the jar (default: target/cftp.jar), and CFTP_OPTS adds
# options to each shard's command. Submitting again computes only what is missing.
set -eu

if [ $# -lt 3 ]; then
  echo "usage: sh submit.sh SHARDS FILE_OR_FOLDER OUT [SBATCH_OPTION...]" >&2
  exit 2
fi
shards=$1
experiment=$2
out=$3
shift 3
here=$(dirname "$0")
export CFTP_JAR="${CFTP_JAR:-$PWD/target/cftp.jar}"

# Bad input is refused now, not after a wait in the queue.
# shellcheck disable=SC2086
java -jar "$CFTP_JAR" run "$experiment" --shard "0/$shards" --dry-run ${CFTP_OPTS:-} >/dev/null

# A folder's experiments each get a result folder in OUT; a single file must not touch the others.
if [ -d "$experiment" ]; then
  results=$out
else
  results=$out/$(basename "$experiment" .toml)
fi

array=$(sbatch --parsable --array="0-$((shards - 1))" "$@" \
  "$here/shard.sbatch" "$shards" "$experiment" "$out")
# After any end, not only a good one, so that the merge job can name the missing shards.
merge=$(sbatch --parsable --dependency="afterany:${array%%;*}" "$@" "$here/merge.sbatch" "$results")
echo "array job ${array%%;*}, merge job ${merge%%;*}"
