# Serves Spark Connect on the primary node until it has had no work for a while.
# The server is a YARN application, and EMR never counts a cluster that has one as idle. So it must stop itself.
# This is the cluster's last step, and the cluster ends with it.
set -u
port=$1 idle_minutes=$2 driver_memory=$3
most_crashes=3
# One task, such as Word2Vec's, may run for hours without an event. A job that has hung must still end.
silent_job_minutes=360
state=$HOME/spark-connect
mkdir -p "$state" || exit 1

start_server() {
  rm -rf "$state/events" && mkdir "$state/events" || exit 1
  spark-submit --class org.apache.spark.sql.connect.service.SparkConnectServer --name 'Spark Connect' \
    --master yarn --deploy-mode client --driver-memory "$driver_memory" \
    --conf spark.connect.grpc.binding.address=127.0.0.1 \
    --conf "spark.connect.grpc.binding.port=$port" \
    --conf spark.eventLog.enabled=true \
    --conf "spark.eventLog.dir=file://$state/events" \
    --conf spark.eventLog.compress=false \
    --conf spark.eventLog.rolling.enabled=false \
    >>"$state/server.log" 2>&1 &
  server=$!
}

stop_server() {
  kill "$server" 2>/dev/null
  for _ in $(seq 60); do
    kill -0 "$server" 2>/dev/null || return 0
    sleep 1
  done
  kill -9 "$server"
}

count_events() {
  cat "$state"/events/* 2>/dev/null | grep -acE "^[{]\"Event\":\"[a-z.]*SparkListener($1)\""
}

# Work is a query or a job, or a file saved in the IDE. A connection is not: a forgotten one stays open for ever.
had_work() {
  local before=$events saved
  events=$(count_events 'SQLExecutionStart|JobStart|StageCompleted|JobEnd')
  saved=$(find "$HOME/pa2" -type f -newer "$state/looked" -print -quit 2>/dev/null)
  touch "$state/looked"
  [ "$events" != "$before" ] || [ -n "$saved" ]
}

is_idle() {
  [ "$idle" -ge "$idle_minutes" ] || return 1
  [ "$idle" -ge "$silent_job_minutes" ] || [ "$(count_events JobStart)" -le "$(count_events JobEnd)" ]
}

trap 'stop_server; exit 143' TERM INT
events=0 idle=0 crashes=0
touch "$state/looked"
start_server
until is_idle; do
  sleep 60
  if ! kill -0 "$server" 2>/dev/null; then
    echo 'Spark Connect stopped by itself. Its log ends:' >&2
    tail -n 50 "$state/server.log" >&2
    # A server that did work before it fell, perhaps to one greedy query, deserves a fresh count.
    [ "$(count_events JobStart)" -eq 0 ] || crashes=0 idle=0
    crashes=$((crashes + 1))
    [ "$crashes" -lt "$most_crashes" ] || exit 1
    events=0
    start_server
  elif had_work; then
    idle=0
  else
    idle=$((idle + 1))
  fi
done
echo "No work for $idle minutes. Stopping Spark Connect, so that EMR ends the cluster."
stop_server
