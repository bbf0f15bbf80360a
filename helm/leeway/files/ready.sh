# Asks each HOST:PORT whether it is ready, with nothing but bash and coreutils. A new pod's network policy may lag, so it asks thrice.
ask='exec 3<>"/dev/tcp/${0%:*}/${0##*:}" && printf "GET /q/health/ready HTTP/1.0\r\nHost: %s\r\n\r\n" "$0" >&3 && cat <&3'
failed=0
for address in "$@"; do
  for pause in 0 1 2; do
    sleep "$pause"
    reply=$(timeout 10 bash -c "$ask" "$address" 2>&1)
    if [[ $reply == HTTP/1.?\ 200* ]]; then
      echo "$address is ready"
      continue 2
    fi
  done
  echo "$address is not ready: ${reply:-no answer}"
  failed=1
done
exit "$failed"
