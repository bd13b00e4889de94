#!/usr/bin/env bash
# Runs once, when Gradescope builds the image: installs Node, unless a recent one is there, and the libraries.
set -euo pipefail
cd "${FEATURELAB_ROOT:-/autograder}/source"

if ! node -e 'const [major, minor] = process.versions.node.split("."); process.exit(major * 100 + +minor < 2012 ? 1 : 0)' 2>/dev/null; then
  command -v curl >/dev/null || { apt-get update -q && apt-get install -qy curl ca-certificates; }
  release="${NODEJS_ORG_MIRROR:-https://nodejs.org/dist}/v__NODE__"
  archive="node-v__NODE__-linux-$(uname -m | sed 's/x86_64/x64/; s/aarch64/arm64/').tar.gz"
  curl -fsSL --retry 3 -o "$archive" "$release/$archive"
  curl -fsSL --retry 3 "$release/SHASUMS256.txt" | grep " $archive\$" | sha256sum --check
  mkdir -p node
  tar -xzf "$archive" -C node --strip-components 1
  rm "$archive"
  PATH="$PWD/node/bin:$PATH"
fi

cd grader/featurelab
npm install --ignore-scripts --no-audit --no-fund
