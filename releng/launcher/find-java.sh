# shellcheck shell=bash
# find_java TOOL prints the home of a Java 21 or later that has TOOL (java or javac).
find_java() {
  local home on_path
  on_path=$(command -v "$1" || true)
  [[ -n $on_path ]] && on_path=$(readlink -f "$on_path" 2>/dev/null || echo "$on_path")
  for home in "${JAVA_HOME:-}" "${on_path%/bin/*}" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    [[ -x $home/bin/$1 && -f $home/release ]] || continue
    if [[ $(<"$home/release") =~ JAVA_VERSION=\"([0-9]+) ]] && ((BASH_REMATCH[1] >= 21)); then
      echo "$home"
      return
    fi
  done
  return 1
}
