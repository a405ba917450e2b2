# Times the steps of `run`, and lets some run in the background. It needs `set -e`.

logs=$(mktemp -d)
touch "$logs/times"
declare -A running

print_time() { printf '%3d:%02d  %s\n' $(($1 / 60)) $(($1 % 60)) "$2"; }

# step TITLE COMMAND...
step() {
    local title=$1 began=$SECONDS
    printf '\n== %s\n' "$title"
    "${@:2}"
    print_time $((SECONDS - began)) "$title" | tee -a "$logs/times"
}

# start NAME COMMAND...: runs the command in the background, and keeps its output for `finish`.
start() {
    # Bash would make a background job ignore Ctrl-C.
    (trap - INT; "${@:2}") >"$logs/$1" 2>&1 &
    running[$1]=$!
}

# finish NAME: waits for the command, prints its output, and fails if it failed.
finish() {
    local status=0
    wait "${running[$1]}" || status=$?
    unset "running[$1]"
    cat "$logs/$1"
    return "$status"
}

report() {
    local status=$? name
    # After a failure, what is still running may finish: stopping apt halfway would damage the system.
    for name in "${!running[@]}"; do
        finish "$name" || status=1
    done
    printf '\n== Times of the steps that passed. Some ran side by side.\n'
    cat "$logs/times"
    print_time "$SECONDS" 'Total'
    rm -r "$logs"
    if ((status != 0)); then
        echo 'A step failed: it is the one above with no time after its output.'
    fi
    exit "$status"
}
trap report EXIT
