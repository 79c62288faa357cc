#!/bin/sh
# Opens ShelterPlan in the browser.
self=$(readlink -f "$0")

# A file manager gives no window, and the address or an error would then be shown nowhere.
if [ ! -t 1 ] && [ $# -eq 0 ] && [ -n "$DISPLAY$WAYLAND_DISPLAY" ] && command -v x-terminal-emulator >/dev/null; then
  exec x-terminal-emulator -e "$self"
fi

"$(dirname "$self")/shelterplan" serve --open "$@" && exit
code=$?
if [ -t 0 ]; then
  echo "Press Enter to close this window."
  read -r _
fi
exit $code
