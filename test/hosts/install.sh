#!/usr/bin/env bash
# Installs the hosts, unless they are there already. Node's own builds are not on npm, so Node 22 and 24
# come from conda-forge, and micromamba must be on the path.
set -euo pipefail
cd "$(dirname "$0")"

# No install script is needed: the tests start Bun and Deno from their packages for this platform.
if ! cmp -s package-lock.json node_modules/.installed-lock.json; then
  npm ci --ignore-scripts --no-audit --no-fund --no-update-notifier
  cp package-lock.json node_modules/.installed-lock.json
fi

# support/programs.mjs has this path too.
prefix=${XDG_CACHE_HOME:-$HOME/.cache}/logwright-hosts
for major in 22 24; do
  [[ -x $prefix/node-$major/bin/node ]] && continue
  command -v micromamba >/dev/null || { echo "install micromamba, which is needed for Node $major" >&2; exit 1; }
  micromamba create --quiet --yes --prefix "$prefix/node-$major" --override-channels -c conda-forge "nodejs=$major"
done
