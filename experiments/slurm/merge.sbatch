#!/bin/sh
#SBATCH --job-name=cftp-merge
# The job that submit.sh starts after the array: RESULT_FOLDER.
set -eu

# shellcheck disable=SC2086
exec java ${JAVA_OPTS:--XX:MaxRAMPercentage=75} -jar "$CFTP_JAR" report "$1"
