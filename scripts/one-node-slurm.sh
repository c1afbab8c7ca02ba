#!/bin/sh
# Starts a Slurm of one node on the loopback address, runs the bundled streams on it with slurm-array.sh, and checks that
# the merged shards equal one whole run.
set -eu
cd "$(dirname "$0")/.."
PATH=$PATH:/usr/sbin
scratch=$(mktemp -d)
daemons=''
trap 'kill $daemons 2>/dev/null; wait; rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM

free_port() { node -e "const s = net.createServer().listen(0, '127.0.0.1', () => { console.log(String(s.address().port)); s.close(); })"; }
host=$(hostname -s)
export SLURM_CONF="$scratch/slurm.conf"
mkdir "$scratch/state" "$scratch/spool"
cat >"$SLURM_CONF" <<END
ClusterName=pelgate
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$(free_port)
SlurmdPort=$(free_port)
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
SlurmdParameters=config_overrides
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
NodeName=$host NodeAddr=127.0.0.1 CPUs=2
PartitionName=local Nodes=ALL Default=YES State=UP
END
for daemon in slurmctld slurmd; do
  $daemon -D >"$scratch/$daemon.log" 2>&1 &
  daemons="$daemons $!"
done
tries=0
until [ "$(sinfo --noheader --format=%T 2>/dev/null)" = idle ]; do
  tries=$((tries + 1))
  [ $tries -le 30 ] || { cat "$scratch"/*.log >&2 && echo 'Slurm did not start' >&2 && exit 2; }
  sleep 1
done

export PELGATE='node cli/pelgate.js'
set -- --vectors vectors/streams
sbatch --wait --array=1-3 --output="$scratch/%a.out" scripts/slurm-array.sh "$scratch/reports" "$@" || {
  cat "$scratch"/*.out >&2
  exit 1
}
$PELGATE merge "$scratch"/reports/*.json
counts() { grep -E '^  "(passed|records|mismatches|units|contextBins)"'; }
$PELGATE merge "$scratch"/reports/*.json --json | counts >"$scratch/merged"
$PELGATE sim "$@" --json 2>/dev/null | counts | diff - "$scratch/merged"
echo 'The shards on Slurm add up to one whole run'
