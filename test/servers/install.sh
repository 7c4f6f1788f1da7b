#!/usr/bin/env bash
# Installs the servers that the tests start for themselves, on Debian. No service is started.
# Those that Debian lacks come from conda-forge, so micromamba must be on the path.
set -euo pipefail

debian=(
  openssl libxml2-utils logrotate chromium fonts-dejavu-core
  libcap2 libglib2.0-0 libjson-c5
  rsyslog rsyslog-gnutls kcat postgresql mariadb-server activemq rabbitmq-server
)
conda_forge=(mongodb=8.0 couchdb=3.3 mysql-server=9.6 opensearch=3.5 nodejs=22.22 otel-tui=0.7)
# Outside the checkout, since a server that refuses to run as root must be able to read it. daemon.mjs has this path too.
prefix=/opt/logwright-servers

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

install_debian() {
  local package missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300 -qq)
  for package in "${debian[@]}"; do
    [[ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  # Debian starts a server as it installs it, unless this file says no.
  if [[ ! -e /usr/sbin/policy-rc.d ]]; then
    trap 'as_root rm -f /usr/sbin/policy-rc.d' EXIT
    printf '#!/bin/sh\nexit 101\n' | as_root install -m 755 /dev/stdin /usr/sbin/policy-rc.d
  fi
  as_root "${apt[@]}" update
  as_root "${apt[@]}" install -y --no-install-recommends "${missing[@]}"
}

# Each has a folder of its own, as they need different versions of the same libraries.
install_conda_forge() {
  local spec name
  [[ -d $prefix ]] || as_root install -d -m 755 -o "$EUID" "$prefix"
  for spec in "${conda_forge[@]}"; do
    name=${spec%=*}
    compgen -G "$prefix/$name/conda-meta/$name-${spec#*=}.*.json" >/dev/null && continue
    command -v micromamba >/dev/null || { echo "install micromamba, which is needed for $name" >&2; return 1; }
    (umask 022 && micromamba create --quiet --yes --prefix "$prefix/$name" --override-channels -c conda-forge "$spec")
  done
  # OpenSearch wants this folder, which its package lacks.
  mkdir -p "$prefix/opensearch/libexec/opensearch/plugins"
}

# Debian lets only one of syslog-ng and rsyslog be installed, so this one is just unpacked, with its rarer libraries.
unpack_syslog_ng() {
  [[ ! -x $prefix/syslog-ng/usr/sbin/syslog-ng ]] || return 0
  local folder package
  folder=$(mktemp -d)
  chmod 755 "$folder"
  as_root apt-get -qq update
  (cd "$folder" && apt-get -qq download libivykis0 libnet1 libpcre3 libwrap0 syslog-ng-core)
  for package in "$folder"/*.deb; do dpkg -x "$package" "$prefix/syslog-ng"; done
  rm -rf "$folder"
}

install_debian
install_conda_forge
unpack_syslog_ng
