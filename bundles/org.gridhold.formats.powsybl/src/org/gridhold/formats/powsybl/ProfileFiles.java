package org.gridhold.formats.powsybl;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.format.ImportContext;
import org.gridhold.tables.ForeignFormats;
import org.gridhold.tables.Names;
import org.gridhold.tables.TextFiles;

/** Gathers the XML files of a CGMES model from archives and folders. The converter sees only what is gathered here. */
final class ProfileFiles {
    private static final int MAX_UNPACKED_BYTES = 1 << 30;
    private static final int HEADER_BYTES = 8000;
    private static final Pattern BOUNDARY = Pattern.compile("Model\\.profile>[^<]*Boundary");

    private static final Pattern STATE = Pattern.compile("SteadyStateHypothesis|Topology|StateVariables");

    /** One XML file, with the source that led to it. */
    record Profile(Path source, String name, Place place, byte[] content) {
        boolean isBoundary() {
            return BOUNDARY.matcher(header()).find();
        }

        /** Before CIM 16 the set points were not in a profile of their own. */
        boolean givesSetPoints() {
            return header().contains("SteadyStateHypothesis") || header().contains("CIM-schema-cim14");
        }

        /** A value of the file's FullModel, or the empty string. */
        private String about(String property) {
            return Pattern.compile("Model\\." + property + ">([^<]+)<")
                    .matcher(header())
                    .results()
                    .map(value -> value.group(1))
                    .findFirst()
                    .orElse("");
        }

        private String header() {
            return new String(content, 0, Math.min(content.length, HEADER_BYTES), StandardCharsets.ISO_8859_1)
                    .replace("\0", "");
        }
    }

    private final ImportContext context;
    private final Map<String, Profile> profiles = new TreeMap<>();
    private final List<String> others = new ArrayList<>();
    private int allowance = MAX_UNPACKED_BYTES;

    ProfileFiles(ImportContext context) {
        this.context = context;
    }

    /** A folder that has tables too is left to the importer of tables. */
    static boolean isCgmes(Path source) throws IOException {
        if (!Files.isDirectory(source)) {
            return Names.extension(source).equals("zip") || !XiidmImporter.isXiidm(source);
        }
        List<Path> files = list(source);
        for (Path file : files) {
            if (Names.extension(file).equals("xml")
                    && Files.isRegularFile(file)
                    && ForeignFormats.start(file).contains("rdf:RDF")) {
                return files.stream().noneMatch(other -> Names.extension(other).matches("csv|tsv|xlsx|xlsm"));
            }
        }
        return false;
    }

    List<Profile> gather(List<Path> sources) throws IOException, InputException {
        for (Path source : sources) {
            if (!Files.isDirectory(source) && Names.extension(source).equals("zip")) {
                unpack(source, TextFiles.bytes(source), true);
            } else if (Files.isDirectory(source) || ForeignFormats.start(source).contains("rdf:RDF")) {
                for (Path file : list(
                        Files.isDirectory(source)
                                ? source
                                : source.toAbsolutePath().getParent())) {
                    if (Names.extension(file).equals("xml") && Files.isRegularFile(file)) {
                        context.alsoRead(file);
                        add(new Profile(source, file.getFileName().toString(), Place.of(file), TextFiles.bytes(file)));
                    }
                }
            } else {
                throw new InputException(
                        Place.of(source),
                        "this XML file is neither CGMES nor XIIDM",
                        "Check that it is the file you meant.");
            }
        }
        if (profiles.isEmpty()) {
            throw new InputException(
                    Place.of(sources.getFirst()),
                    "the archive holds no CGMES profile",
                    "If it holds a Shapefile, or a grid in another format, unpack it and name the file or folder.");
        }
        if (!others.isEmpty()) {
            context.problems()
                    .ignored(
                            Place.of(sources.getFirst()),
                            "the files that are no CGMES profiles: " + Problems.few(others));
        }
        keepFirstMoment(Place.of(sources.getFirst()));
        return List.copyOf(profiles.values());
    }

    /** A day's forecast has an operating state for each hour. The converter would try every combination of them. */
    private void keepFirstMoment(Place place) {
        Map<List<String>, List<Profile>> states = profiles.values().stream()
                .filter(profile -> !profile.isBoundary()
                        && STATE.matcher(profile.about("profile")).find())
                .collect(Collectors.groupingBy(
                        profile -> List.of(profile.about("modelingAuthoritySet"), profile.about("profile"))));
        Set<String> later = new TreeSet<>();
        for (List<Profile> versions : states.values()) {
            String first = versions.stream()
                    .map(profile -> profile.about("scenarioTime"))
                    .min(Comparator.naturalOrder())
                    .orElseThrow();
            versions.stream()
                    .filter(profile -> !profile.about("scenarioTime").equals(first))
                    .forEach(profile -> later.add(profile.name()));
        }
        profiles.keySet().removeAll(later);
        if (!later.isEmpty()) {
            context.problems()
                    .warning(
                            place,
                            "the model has operating states for several times, and only the earliest is read. These "
                                    + later.size() + " files are left out: " + Problems.few(later),
                            "To study another time, give only its SSH, TP and SV profiles with the equipment.");
        }
    }

    /** Each profile may be zipped on its own inside the archive. */
    private void unpack(Path source, byte[] archive, boolean outer) throws InputException {
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(archive))
                .get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                byte[] content;
                try (InputStream packed = zip.getInputStream(entry)) {
                    content = packed.readNBytes(Math.min(allowance, MAX_UNPACKED_BYTES / 2) + 1);
                }
                allowance -= content.length;
                if (allowance < 0 || content.length > MAX_UNPACKED_BYTES / 2) {
                    throw new InputException(
                            Place.of(source),
                            "the archive unpacks to more than 1 GB, or one file to more than 512 MB",
                            "Leave out the profiles that a power flow does not need.");
                }
                CRC32 checksum = new CRC32();
                checksum.update(content);
                if (checksum.getValue() != entry.getCrc()) {
                    throw new IOException("the checksum of " + entry.getName() + " is wrong");
                }
                String name = entry.getName().replaceFirst(".*[/\\\\]", "");
                if (outer && name.toLowerCase(Locale.ROOT).endsWith(".zip")) {
                    unpack(source, content, false);
                } else if (name.toLowerCase(Locale.ROOT).endsWith(".xml") && !name.startsWith(".")) {
                    add(new Profile(source, name, new Place(source + ", " + name, 0), content));
                } else if (!name.isEmpty() && !name.startsWith(".")) {
                    others.add(name);
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(Place.of(source), "the archive is damaged or cut off", "Copy it again.");
        }
    }

    private void add(Profile profile) throws InputException {
        Profile twin = profiles.get(profile.name());
        if (twin != null && !Arrays.equals(twin.content(), profile.content())) {
            throw new InputException(
                    profile.place(),
                    "another file has this name and other content: " + twin.place(),
                    "Keep one version of each profile.");
        }
        if (!profile.header().contains("rdf:RDF") && !profile.header().contains("<!DOCTYPE")
                || profile.header().contains(":DifferenceModel ")) {
            others.add(profile.name());
        } else {
            profiles.putIfAbsent(profile.name(), profile);
        }
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> !file.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
        }
    }
}
