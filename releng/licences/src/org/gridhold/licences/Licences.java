package org.gridhold.licences;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Gathers, into a folder {@code licences}, the licences and notices that the jars of a distribution carry. */
public final class Licences {
    private static final Pattern NOTICE = Pattern.compile(
            "(?i)(.*/)?(about_files/[^/]+|about\\.html|(.*[-_])?(licen[sc]e|notice|copying)(?!.*\\.class$)[^/]*)");

    private Licences() {}

    /** Takes the distribution's folder, and the page that heads the index. */
    public static void main(String[] args) throws IOException {
        Path licences = Files.createDirectories(Path.of(args[0], "licences"));
        List<String> index = new ArrayList<>(Files.readAllLines(Path.of(args[1])));
        index.addAll(List.of("", "| Jar | Its own licence files |", "|---|---|"));
        try (Stream<Path> files = Files.walk(Path.of(args[0]))) {
            for (Path jar : files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList()) {
                String name = jar.getFileName().toString().replace(".jar", "");
                index.add("| " + name + " | "
                        + (copyNotices(jar, licences.resolve(name)) ? "in the folder of that name" : "none; see above")
                        + " |");
            }
        }
        Files.write(licences.resolve("README.md"), index);
    }

    private static boolean copyNotices(Path jar, Path folder) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!entry.isDirectory() && NOTICE.matcher(entry.getName()).matches()) {
                    try (InputStream content = zip.getInputStream(entry)) {
                        Files.write(
                                Files.createDirectories(folder)
                                        .resolve(entry.getName().replace('/', '_')),
                                content.readAllBytes());
                    }
                }
            }
        }
        return Files.exists(folder);
    }
}
