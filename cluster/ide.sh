# Installs code-server on the primary node, and serves a copy of the kit with it on loopback.
set -euo pipefail
port=$1 version=$2 sha256=$3 bucket=$4
program=$HOME/code-server
archive=$HOME/code-server.tar.gz

curl --fail --silent --show-error --location --retry 3 --max-time 300 --output "$archive" \
  "https://github.com/coder/code-server/releases/download/v$version/code-server-$version-linux-amd64.tar.gz"
echo "$sha256  $archive" | sha256sum --check
mkdir -p "$program" "$HOME/pa2"
tar -xzf "$archive" -C "$program" --strip-components 1
rm "$archive"

# Spark reads the data from the bucket, and it may not fit on this disk.
aws s3 sync "s3://$bucket" "$HOME/pa2" --exclude 'data/*' --only-show-errors ||
  echo 'The kit could not be copied. The IDE starts without it.' >&2

# It must outlive this step. Web pages on the user's machine can reach the tunnel too, so it asks for a password,
# which it makes up at its first start and keeps in ~/.config/code-server/config.yaml.
sudo systemd-run --unit code-server --uid "$(id -un)" --property Restart=on-failure \
  "$program/bin/code-server" --bind-addr "127.0.0.1:$port" --auth password \
  --disable-telemetry --disable-update-check "$HOME/pa2"
