#!/bin/sh
# Opens ShelterPlan in the browser.
here=$(cd "$(dirname "$0")" && pwd)

if xattr -p com.apple.quarantine "$here/shelterplan" >/dev/null 2>&1; then
  echo "macOS has marked ShelterPlan's files as downloaded, and will stop each of its libraries in turn."
  echo "If you trust this download, press Return to take that mark off this folder. If not, close this window."
  read -r _ || exit 1
  xattr -dr com.apple.quarantine "$here"
fi

exec "$here/shelterplan" serve --open "$@"
