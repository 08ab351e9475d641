# What tools/minwep, tools/bench and .ci/run share. The caller sets $root to the checkout.
# shellcheck shell=bash disable=SC2154

die() {
  echo "minwep: $*" >&2
  exit 2
}

# Prints the home of a Java that has TOOL, and fails if there is none. It is 25 or later, or else
# exactly the VERSION that follows.
find_jdk() {
  local tool=$1 least=${2:-25} greatest=${2:-999} home version on_path
  on_path=$(command -v "$tool") && on_path=$(dirname "$(dirname "$(readlink -f "$on_path")")")
  for home in "${JAVA_HOME:-}" "$on_path" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* \
    {,"${HOME:-}"}/Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home; do
    [[ -x $home/bin/$tool && -r $home/release ]] || continue
    version=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$home/release")
    if ((${version:-0} >= least && ${version:-0} <= greatest)); then
      echo "$home"
      return
    fi
  done
  return 1
}

# Sets $jdk, and $jar to MODULE's NAME.jar, which it builds if it is missing or older than its source.
prepare() {
  local module=$1 name=$2
  jar=$root/lib/$name.jar
  if [[ -f $jar ]]; then # an unpacked archive
    jdk=$(find_jdk java) || die "no Java 25 or later was found; install one, or set JAVA_HOME to it"
    return
  fi
  jdk=$(find_jdk javac) || die "no JDK 25 or later was found; install one, or set JAVA_HOME to it"
  jar=$root/$module/target/$name-built.jar
  is_current "$module" && return

  command -v mvn >/dev/null || die "the first run builds $name with Maven; install it, so that mvn is on the PATH"
  mkdir -p "$root/$module/target" 2>/dev/null
  [[ -w $root/$module/target ]] ||
    die "$root cannot be written to; run tools/$name once as its owner, to build it"
  (
    # Both ends of a pipeline may get here at once.
    if command -v flock >/dev/null; then flock 9; fi
    is_current "$module" && exit
    [[ ! -t 2 ]] || echo "minwep: building $name, once" >&2
    local log=$root/$module/target/$name-build.log
    JAVA_HOME=$jdk mvn -B -ntp -f "$root/pom.xml" -pl "$module" -am -Dlauncher="$name" package \
      </dev/null >"$log" 2>&1 || {
      grep -m 5 '^\[ERROR\]' "$log" >&2
      die "$name could not be built; Maven's whole output is in $log"
    }
    # By a rename, so that a running command keeps the jar that it has.
    cp "$root/$module/target/launcher-$name/$name.jar" "$jar.$$" && mv "$jar.$$" "$jar"
  ) 9>"$jar.lock" || exit 2
}

is_current() {
  [[ -f $jar && -z $(find "$root/pom.xml" "$root"/{index-core,index-builder,"$1"}/{pom.xml,src/main} \
    -newer "$jar" -print -quit) ]]
}
