package org.gridhold.cli.start;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.namespace.HostNamespace;
import org.osgi.framework.wiring.BundleWiring;

/**
 * The bundles of the command line, laid out so that they run without OSGi.
 *
 * @param jars the class path
 * @param folders the bundles that are folders; they bring their own versions of libraries, and stay off the class path
 */
record PlainClassPath(List<Path> jars, List<Path> folders) {
    private static final Pattern HEADLESS = Pattern.compile("org\\.gridhold\\.(?!workbench).*");
    private static final Pattern SIGNATURE = Pattern.compile("META-INF/[^/]+\\.(SF|RSA|DSA|EC)");

    /** Follows the framework's wiring. A jar that cannot be used as it is gets a copy in {@code copies}. */
    static PlainClassPath of(BundleContext context, Path copies) throws IOException {
        Set<Bundle> bundles = new LinkedHashSet<>();
        Stream.of(context.getBundles())
                .filter(bundle -> HEADLESS.matcher(bundle.getSymbolicName()).matches())
                .forEach(bundle -> collect(bundle, bundles));
        List<Path> jars = new ArrayList<>();
        List<Path> folders = new ArrayList<>();
        for (Bundle bundle : bundles) {
            Path file = bundle.adapt(File.class).toPath();
            if (Files.isDirectory(file)) {
                folders.add(file);
            } else {
                jars.addAll(flatten(file, copies, bundle.getSymbolicName().equals("picocli")));
            }
        }
        return new PlainClassPath(jars, folders);
    }

    private static void collect(Bundle bundle, Set<Bundle> found) {
        BundleWiring wiring = bundle.adapt(BundleWiring.class);
        if (wiring != null && found.add(bundle)) {
            wiring.getRequiredWires(null)
                    .forEach(wire -> collect(wire.getProvider().getBundle(), found));
            wiring.getProvidedWires(HostNamespace.HOST_NAMESPACE)
                    .forEach(wire -> collect(wire.getRequirer().getBundle(), found));
        }
    }

    /** Java archives no class of a signed jar, and does not look into the jars inside a jar. */
    private static List<Path> flatten(Path file, Path copies, boolean old) throws IOException {
        List<Path> jars = new ArrayList<>();
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            List<JarEntry> entries = Collections.list(jar.entries());
            boolean signed = entries.stream()
                    .anyMatch(entry -> SIGNATURE.matcher(entry.getName()).matches());
            jars.add(signed || old ? copy(jar, entries, old, copies.resolve(file.getFileName())) : file);
            for (JarEntry entry : entries) {
                if (entry.getName().endsWith(".jar")) {
                    Path inner = copies.resolve(
                            file.getFileName() + "-" + entry.getName().replace('/', '-'));
                    try (InputStream content = jar.getInputStream(entry)) {
                        Files.copy(content, inner);
                    }
                    jars.add(inner);
                }
            }
        }
        return jars;
    }

    private static Path copy(JarFile jar, Collection<JarEntry> entries, boolean old, Path copy) throws IOException {
        Manifest withoutDigests = new Manifest();
        withoutDigests.getMainAttributes().putAll(jar.getManifest().getMainAttributes());
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(copy), withoutDigests)) {
            for (JarEntry entry : entries) {
                if (!entry.getName().equals(JarFile.MANIFEST_NAME)
                        && !SIGNATURE.matcher(entry.getName()).matches()) {
                    out.putNextEntry(new JarEntry(entry.getName()));
                    try (InputStream content = jar.getInputStream(entry)) {
                        byte[] bytes = content.readAllBytes();
                        out.write(old && entry.getName().endsWith(".class") ? OldClasses.upgrade(bytes) : bytes);
                    }
                }
            }
        }
        return copy;
    }
}
