#!/usr/bin/env bash
set -eu
cd "${FEATURELAB_ROOT:-/grade}"

# This stands if the grader cannot even start, and costs the student no attempt.
mkdir -p results
echo '{ "gradable": false, "format_errors": ["The grader failed, through no fault of yours. Hand in again, or tell your instructor."] }' >results/results.json

# Tasks run as other users, who must neither read the answers nor write the results.
chmod 700 .
# The platform reads them from outside the container.
trap 'chmod 755 .' EXIT

package=tests/grader/featurelab
if [ -d /opt/featurelab/node_modules ]; then
  ln -sfn /opt/featurelab/node_modules "$package/node_modules"
elif [ ! -d "$package/node_modules" ]; then
  (cd "$package" && npm install --ignore-scripts --no-audit --no-fund)
fi
node "$package/bin/featurelab.js" autograde prairielearn . --seconds "$((__SECONDS__ - SECONDS))"
