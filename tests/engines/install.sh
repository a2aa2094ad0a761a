#!/usr/bin/env bash
# Installs Debian's PostgreSQL, MariaDB and Java, unless they are found. No service is started.
set -euo pipefail
PATH=$PATH:/usr/sbin

found() { command -v "$1" >/dev/null; }
lacking=()
found initdb || compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null || lacking+=(postgresql)
found mariadbd && found mariadb-install-db || lacking+=(mariadb-server-core mariadb-client-core)
found java || lacking+=(default-jre-headless)
[ ${#lacking[@]} = 0 ] && exit

if ! found apt-get; then
  echo "Install these, or your system's equivalents: ${lacking[*]}" >&2
  exit 1
fi
as_root=$([ "$(id -u)" = 0 ] || echo sudo)
install() {
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=600 \
    install -y -qq --no-install-recommends "$@" >/dev/null
}
$as_root apt-get update -qq
if [ "${lacking[0]}" = postgresql ]; then
  # Otherwise the package makes a database of its own, and starts it at every boot.
  install postgresql-common
  setting=/etc/postgresql-common/createcluster.d/no-main-cluster.conf
  $as_root mkdir -p "$(dirname $setting)"
  echo "create_main_cluster = false" | $as_root tee $setting >/dev/null
  trap '$as_root rm -f $setting' EXIT
fi
install "${lacking[@]}"
