# shellcheck shell=bash disable=SC2154
# Sourced by gridhold. It runs the command on a plain class path, with an archive of the classes.
# If there is no archive yet, it has one made in the background, and leaves this command to OSGi.

archives=$GRIDHOLD_HOME/start
[[ $archives == /* ]] || archives=$PWD/$archives

# An archive names its files in full, and holds only for the Java and the jars that it was made from.
owner=$(cksum <<<"$home $java")
owner=${owner%% *}
state=$(cksum <<<"$archives $(date -u -r "$java" +%s) $(date -u -r "${launcher[0]}" +%s) $(<"${java%/bin/java}/release")
  $(<"$home/configuration/org.eclipse.equinox.simpleconfigurator/bundles.info")")
archive=$archives/$owner-${state%% *}

if [[ -f $archive/java.options ]]; then
  exec "$java" "${options[@]}" "@$archive/java.options" org.gridhold.cli.Main "$@"
fi

(
  set +e
  mkdir -p "$archives"
  # A preparation that was killed is tried again after half an hour.
  find "$archives" -maxdepth 1 -name "${archive##*/}" -mmin +30 -exec rm -rf {} +
  # Of several runs that start at once, only one can make the folder.
  mkdir "$archive" || exit
  find "$archives" -mindepth 1 -maxdepth 1 ! -name "${archive##*/}" \( -name "$owner-*" -o -mtime +90 \) -exec rm -rf {} +
  cd "$archive" || exit
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  nice "$java" "${standard[@]}" "-Dosgi.configuration.area=$archive/configuration" \
    "-Dosgi.sharedConfiguration.area=$home/configuration" -Dosgi.configuration.cascaded=true \
    -jar "${launcher[0]}" -data @none -application org.gridhold.cli.archive "$archive/java.options" >log 2>&1
) </dev/null >/dev/null 2>&1 &
