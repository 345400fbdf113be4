package org.gridhold.study.registry;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ContributorFactorySimple;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.eclipse.core.runtime.RegistryFactory;
import org.gridhold.api.Analysis;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Spelling;
import org.gridhold.api.format.Exporter;
import org.gridhold.api.format.Importer;
import org.gridhold.api.hazard.Hazard;

/** What the installed plug-ins contribute. With no OSGi running, the plug-ins are those on the class path. */
public final class Registry {
    private static final IExtensionRegistry EXTENSIONS =
            Objects.requireNonNullElseGet(RegistryFactory.getRegistry(), Registry::fromClassPath);

    static {
        try {
            UserPlugins.list();
        } catch (InputException e) {
            System.err.println("warning: no plug-in was loaded: " + e.getMessage());
        }
    }

    private Registry() {}

    public static List<Contribution<Analysis>> analyses() {
        return list("analyses", "analysis", Analysis.class);
    }

    public static List<Contribution<Hazard>> hazards() {
        return list("hazards", "hazard", Hazard.class);
    }

    public static List<Contribution<Importer>> importers() {
        return list("formats", "importer", Importer.class);
    }

    public static List<Contribution<Exporter>> exporters() {
        return list("formats", "exporter", Exporter.class);
    }

    /** The analysis with this id, which was asked for at the given place. */
    public static Contribution<Analysis> analysis(String id, Place place) throws InputException {
        return find(analyses(), "analysis", id, place);
    }

    /** The hazard with this id, which was asked for at the given place. */
    public static Contribution<Hazard> hazard(String id, Place place) throws InputException {
        return find(hazards(), "hazard", id, place);
    }

    private static <T> Contribution<T> find(List<Contribution<T>> all, String noun, String id, Place place)
            throws InputException {
        return all.stream()
                .filter(candidate -> candidate.id().equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        place,
                        "there is no " + noun + " '" + id + "'",
                        Spelling.remedy(id, all.stream().map(Contribution::id).toList())));
    }

    private static <T> List<Contribution<T>> list(String point, String tag, Class<T> type) {
        return Stream.of(EXTENSIONS.getConfigurationElementsFor("org.gridhold.api", point))
                .filter(element -> element.getName().equals(tag))
                .map(element -> new Contribution<>(element, type))
                .sorted(Comparator.comparing(Contribution::id))
                .toList();
    }

    private static IExtensionRegistry fromClassPath() {
        Object token = new Object();
        IExtensionRegistry registry = RegistryFactory.createRegistry(null, token, token);
        Set<String> seen = new HashSet<>();
        try {
            for (URL plugin : Collections.list(Registry.class.getClassLoader().getResources("plugin.xml"))) {
                URL manifest = URI.create(plugin.toString().replaceFirst("plugin\\.xml$", JarFile.MANIFEST_NAME))
                        .toURL();
                try (InputStream headers = manifest.openStream();
                        InputStream content = plugin.openStream()) {
                    String name = new Manifest(headers)
                            .getMainAttributes()
                            .getValue("Bundle-SymbolicName")
                            .split(";")[0]
                            .strip();
                    if (seen.add(name)) {
                        registry.addContribution(
                                content, ContributorFactorySimple.createContributor(name), false, name, null, token);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return registry;
    }
}
