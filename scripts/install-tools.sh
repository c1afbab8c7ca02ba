#!/bin/sh
# Usage: install-tools.sh TOOL... [--optional TOOL...]
# Installs the system tools that are missing: with apt or brew where that is possible, and otherwise by printing what
# to do. The tests skip what needs an optional tool, so its absence is only reported, unless CI is set.
set -eu

has() { command -v "$1" >/dev/null; }

# Sets apt_package, brew_package and, where no package may do, by_hand.
describe() {
  apt_package=$1 brew_package=$1 by_hand=''
  case $1 in
    verilator | ffmpeg) ;;
    iverilog) brew_package=icarus-verilog ;;
    gcc) apt_package=g++ ;;
    clang) brew_package=llvm ;;
    slurmctld | slurmd) brew_package='' ;;
    sbatch) apt_package=slurm-client brew_package='' ;;
    sta) apt_package=opensta brew_package='' by_hand='build OpenSTA from source, and put sta on PATH' ;;
    liberty)
      apt_package=qflow-tech-osu018 brew_package='' by_hand='name a Liberty file in PELGATE_LIBERTY'
      [ -z "${PELGATE_LIBERTY:-}" ] || apt_package='' by_hand='PELGATE_LIBERTY names a file that does not exist'
      ;;
    *) echo "install-tools.sh: unknown tool $1" >&2 && exit 2 ;;
  esac
}

# A compiler may have its version in its name, and on a Mac g++ is Clang.
has_compiler() (
  IFS=:
  for folder in $PATH; do
    for program in "$folder/$1" "$folder/$1"-[0-9]*; do
      case $("$program" --version 2>/dev/null) in *"$2"*) exit 0 ;; esac
    done
  done
  exit 1
)

has_liberty() (
  files=${PELGATE_LIBERTY:-/usr/share/qflow/tech/osu018/osu018_stdcells.lib}
  [ ! -f "$files" ] || exit 0
  IFS=:
  for file in $files; do [ -z "$file" ] || [ -f "$file" ] || exit 1; done
)

is_present() {
  case $1 in
    gcc) has_compiler g++ 'Free Software Foundation' ;;
    clang) has_compiler clang++ clang ;;
    liberty) has_liberty ;;
    slurmctld | slurmd) has "$1" || [ -x "/usr/sbin/$1" ] ;;
    *) has "$1" ;;
  esac
}

apt_updated=''
with_apt() {
  if [ "$(id -u)" = 0 ]; then as_root=''
  elif has sudo && { [ -t 0 ] || sudo -n true 2>/dev/null; }; then as_root=sudo
  else return 1
  fi
  echo "Installing with apt: $1"
  # One unreachable source fails the update, yet the package may be in another.
  [ -n "$apt_updated" ] || $as_root apt-get update -qq || true
  apt_updated=yes
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$1" >/dev/null
}

# Tries to install the tool last described, and sets advice in case that fails.
install() {
  advice=${by_hand:-"install it with your package manager (Debian's package is $apt_package)"}
  if has apt-get && [ -n "$apt_package" ]; then
    advice="run: sudo apt-get install --no-install-recommends $apt_package${by_hand:+; or $by_hand}"
    with_apt "$apt_package"
  elif has brew && [ -n "$brew_package" ]; then
    advice="run: brew install $brew_package"
    echo "Installing with brew: $brew_package"
    brew install "$brew_package"
  fi
}

check_verilator() {
  version=$(verilator --version)
  case $version in 'Verilator '[0-4].*)
    echo "Verilator 5 or later is needed; this is $version. Debian 12, Ubuntu 24.04 and Homebrew" \
      '(brew install verilator) have it. Elsewhere, build it as https://verilator.org/guide/latest/install.html' \
      'describes, and put it first on PATH' >&2
    status=2
    ;;
  esac
}

status=0 optional=''
for tool in "$@"; do
  if [ "$tool" = --optional ]; then optional=yes && continue; fi
  describe "$tool"
  is_present "$tool" || install || true
  if is_present "$tool"; then
    [ "$tool" != verilator ] || check_verilator
  elif [ -n "$optional" ] && [ -z "${CI:-}" ]; then
    echo "Missing $tool, so the tests that need it are skipped: $advice" >&2
  else
    echo "Missing $tool${optional:+, and with CI set no test is skipped}: $advice" >&2
    status=2
  fi
done
exit $status
