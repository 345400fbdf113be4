package org.gridhold.study.registry;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.eclipse.core.runtime.RegistryFactory;
import org.gridhold.api.Analysis;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Spelling;
import org.gridhold.api.format.Exporter;
import org.gridhold.api.format.Importer;
import org.gridhold.api.hazard.Hazard;
import org.gridhold.api.parameter.Configurable;

/** What the installed plug-ins contribute. With no OSGi running, the plug-ins are those on the class path. */
public final class Registry {
    /** The system property that names bundles which are folders, and which a run without OSGi keeps off its class path. */
    public static final String FOLDER_BUNDLES = "gridhold.folderBundles";

    static final String POLICIES = "policies";

    private static final IExtensionRegistry EXTENSIONS =
            Objects.requireNonNullElseGet(RegistryFactory.getRegistry(), PlainRegistry::create);

    static {
        try {
            UserPlugins.list();
        } catch (InputException e) {
            System.err.println("warning: no plug-in was loaded: " + e.getMessage());
        }
    }

    private Registry() {}

    /** Eclipse's registry, to which a test can add a plug-in. */
    public static IExtensionRegistry extensions() {
        return EXTENSIONS;
    }

    public static List<Contribution<Analysis>> analyses() {
        return list("analyses", "analysis", Analysis.class);
    }

    public static List<Contribution<Hazard>> hazards() {
        return list("hazards", "hazard", Hazard.class);
    }

    public static List<Contribution<Configurable>> policies() {
        return contributions(POLICIES, Configurable.class);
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

    /** The policy with this id, which was asked for at the given place. */
    public static Contribution<Configurable> policy(String id, Place place) throws InputException {
        return find(policies(), "policy", id, place);
    }

    /** The importer with this id, which was asked for at the given place. */
    public static Contribution<Importer> importer(String id, Place place) throws InputException {
        return find(importers(), "format", id, place);
    }

    static <T> Contribution<T> find(List<Contribution<T>> all, String noun, String id, Place place)
            throws InputException {
        List<Contribution<T>> found = all.stream()
                .filter(candidate -> candidate.id().equalsIgnoreCase(id))
                .toList();
        // To take either would let one plug-in stand in for another unnoticed.
        if (found.size() > 1) {
            throw new InputException(
                    place,
                    "the " + noun + " '" + id + "' is contributed more than once, by "
                            + found.stream().map(Contribution::bundle).sorted().collect(Collectors.joining(" and by ")),
                    "Remove the plug-in that you do not need, with 'gridhold plugin remove ID'.");
        }
        return found.stream()
                .findFirst()
                .orElseThrow(() -> new InputException(
                        place,
                        "there is no " + noun + " '" + id + "'",
                        Spelling.remedy(id, all.stream().map(Contribution::id).toList())));
    }

    private static <T> List<Contribution<T>> list(String point, String tag, Class<T> type) {
        return contributions(point, type).stream()
                .filter(contribution -> contribution.tag().equals(tag))
                .toList();
    }

    static <T> List<Contribution<T>> contributions(String point, Class<T> type) {
        return Stream.of(EXTENSIONS.getConfigurationElementsFor("org.gridhold.api", point))
                .map(element -> new Contribution<>(element, type))
                .sorted(Comparator.comparing(Contribution::id))
                .toList();
    }
}
