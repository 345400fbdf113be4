package org.gridhold.study.registry;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import org.eclipse.core.runtime.ContributorFactorySimple;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.eclipse.core.runtime.RegistryFactory;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.spi.RegistryContributor;
import org.eclipse.core.runtime.spi.RegistryStrategy;
import org.osgi.framework.Constants;

/** Eclipse's registry without OSGi: it reads the plugin.xml of each bundle on the class path or in a named folder. */
final class PlainRegistry extends RegistryStrategy {
    private static final ClassLoader CLASS_PATH = PlainRegistry.class.getClassLoader();
    private static final String PLUGIN = "plugin.xml";
    /** These bundles have long files, and contribute nothing to a study. */
    private static final Pattern PLATFORM = Pattern.compile("org\\.eclipse\\.(core|emf|equinox)\\.");

    private final Map<String, ClassLoader> loaders = new HashMap<>();

    private PlainRegistry() {
        super(null, null);
    }

    static IExtensionRegistry create() {
        PlainRegistry strategy = new PlainRegistry();
        IExtensionRegistry registry = RegistryFactory.createRegistry(strategy, null, null);
        try {
            for (URL plugin : Collections.list(CLASS_PATH.getResources(PLUGIN))) {
                strategy.add(registry, plugin, headers(plugin), CLASS_PATH);
            }
            for (String name : System.getProperty(Registry.FOLDER_BUNDLES, "").split(File.pathSeparator)) {
                if (!name.isEmpty()) {
                    URL plugin = Path.of(name, PLUGIN).toUri().toURL();
                    Attributes headers = headers(plugin);
                    strategy.add(registry, plugin, headers, new FolderLoader(Path.of(name), headers));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return registry;
    }

    @Override
    public Object createExecutableExtension(RegistryContributor contributor, String className, String otherBundle)
            throws CoreException {
        try {
            return loaders.getOrDefault(contributor.getName(), CLASS_PATH)
                    .loadClass(className)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new CoreException(Status.error("the class " + className + " cannot be created", e));
        }
    }

    private void add(IExtensionRegistry registry, URL plugin, Attributes headers, ClassLoader loader)
            throws IOException {
        String name =
                headers.getValue(Constants.BUNDLE_SYMBOLICNAME).split(";")[0].strip();
        if (!PLATFORM.matcher(name).lookingAt() && loaders.putIfAbsent(name, loader) == null) {
            try (InputStream content = plugin.openStream()) {
                registry.addContribution(
                        content, ContributorFactorySimple.createContributor(name), false, name, null, null);
            }
        }
    }

    private static Attributes headers(URL plugin) throws IOException {
        String manifest = plugin.toString().replaceFirst("plugin\\.xml$", JarFile.MANIFEST_NAME);
        try (InputStream in = URI.create(manifest).toURL().openStream()) {
            return new Manifest(in).getMainAttributes();
        }
    }

    /** As in OSGi, a bundle's own libraries come before the product's, and it finds only its own services. */
    private static final class FolderLoader extends URLClassLoader {
        FolderLoader(Path folder, Attributes headers) throws IOException {
            super(new URL[0], getPlatformClassLoader());
            for (String entry : Objects.requireNonNullElse(headers.getValue(Constants.BUNDLE_CLASSPATH), ".")
                    .split(",")) {
                addURL(folder.resolve(entry.strip()).normalize().toUri().toURL());
            }
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            try {
                return super.findClass(name);
            } catch (ClassNotFoundException e) {
                return CLASS_PATH.loadClass(name);
            }
        }
    }
}
