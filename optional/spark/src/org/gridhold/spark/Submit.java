package org.gridhold.spark;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * The main class of {@code gridhold-spark.jar}. That jar holds the headless bundles as jars of their own, each with its
 * {@code plugin.xml}. They are unpacked and run, with the user's plug-ins, on a plain class path beside Spark.
 */
public final class Submit {
    private Submit() {}

    /** Takes the arguments of {@code gridhold}. */
    public static void main(String[] args) throws IOException, URISyntaxException, ReflectiveOperationException {
        Path scratch = Files.createTempDirectory("gridhold-spark");
        scratch.toFile().deleteOnExit();
        List<URL> jars = new ArrayList<>();
        try (JarFile self = new JarFile(Path.of(Submit.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toFile())) {
            for (JarEntry entry : Collections.list(self.entries())) {
                if (entry.getName().matches("bundles/[^/]+\\.jar")) {
                    Path jar = scratch.resolve(entry.getName().substring("bundles/".length()));
                    Files.copy(self.getInputStream(entry), jar);
                    jar.toFile().deleteOnExit();
                    jars.add(jar.toUri().toURL());
                }
            }
        }
        // No class of Gridhold's can be loaded yet, so the user's folder is found by the same rule again.
        String home = System.getenv("GRIDHOLD_HOME");
        Path plugins = (home == null || home.isBlank()
                        ? Path.of(System.getProperty("user.home"), ".gridhold")
                        : Path.of(home))
                .resolve("plugins");
        try (Stream<Path> files = Files.isDirectory(plugins) ? Files.list(plugins) : Stream.empty()) {
            for (Path jar : files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList()) {
                jars.add(jar.toUri().toURL());
            }
        }
        try (URLClassLoader loader = new URLClassLoader(jars.toArray(URL[]::new), Submit.class.getClassLoader())) {
            Thread.currentThread().setContextClassLoader(loader);
            loader.loadClass("org.gridhold.cli.Main")
                    .getMethod("main", String[].class)
                    .invoke(null, (Object) args);
        }
    }
}
