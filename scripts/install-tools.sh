#!/bin/sh
# Installs the system tools named as arguments, if they are missing: with apt or brew where that is possible, and
# otherwise by printing the command to run.
set -eu

apt_packages='' brew_packages='' not_on_brew=''
need() {
  apt_packages="$apt_packages $1"
  if [ -n "$2" ]; then brew_packages="$brew_packages $2"; else not_on_brew="$not_on_brew $1"; fi
}
has() { command -v "$1" >/dev/null; }

for tool in "$@"; do
  case $tool in
    verilator | ffmpeg) has "$tool" || need "$tool" "$tool" ;;
    iverilog) has iverilog || need iverilog icarus-verilog ;;
    sta) has sta || need opensta '' ;;
    liberty) [ -f "${PELGATE_LIBERTY:-/usr/share/qflow/tech/osu018/osu018_stdcells.lib}" ] || need qflow-tech-osu018 '' ;;
    *) echo "install-tools.sh: unknown tool $tool" >&2 && exit 2 ;;
  esac
done
[ -n "$apt_packages" ] || exit 0

give_up() {
  echo "Missing:$apt_packages. $1" >&2
  exit 2
}

if has apt-get; then
  advice="Run: sudo apt-get install --no-install-recommends$apt_packages"
  if [ "$(id -u)" = 0 ]; then as_root=''
  elif has sudo && { [ -t 0 ] || sudo -n true 2>/dev/null; }; then as_root=sudo
  else give_up "$advice"
  fi
  echo "Installing with apt:$apt_packages"
  # One unreachable source fails the update, yet the packages may be in another.
  $as_root apt-get update -qq || true
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $apt_packages >/dev/null ||
    give_up "$advice"
elif has brew; then
  if [ -n "$brew_packages" ]; then
    echo "Installing with brew:$brew_packages"
    brew install $brew_packages || give_up "Run: brew install$brew_packages"
  fi
  apt_packages=$not_on_brew
  [ -z "$not_on_brew" ] || give_up 'Homebrew has no package: build OpenSTA from source, and name a Liberty file in PELGATE_LIBERTY.'
else
  give_up "Install with your package manager. On Debian, run: sudo apt-get install$apt_packages"
fi
