package org.gridhold.cli.start;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.gridhold.cli.Main;
import org.gridhold.model.io.AtomicFiles;
import org.gridhold.study.Folders;
import org.gridhold.study.registry.Registry;
import org.osgi.framework.FrameworkUtil;

/**
 * The application that prepares the quick start: a plain class path, and an archive of its classes for Java's
 * class-data sharing. Its argument is the file of Java options to write, which appears only once all else is whole.
 */
public final class ClassArchive implements IApplication {
    /** From this version on, Java can also link the classes ahead of time, and logs under the tag {@code aot}. */
    private static final int LINKING_JAVA = 25;

    @Override
    public Object start(IApplicationContext context) throws IOException, InterruptedException {
        String[] args = (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS);
        prepare(Path.of(args[0]).toAbsolutePath());
        return EXIT_OK;
    }

    @Override
    public void stop() {
        // An unfinished archive is never used, so it may be broken off anywhere.
    }

    private static void prepare(Path target) throws IOException, InterruptedException {
        // A folder of its own, since the launcher starts another preparation if this one seems to have died.
        Path folder = Files.createTempDirectory(target.getParent(), "classes");
        PlainClassPath path =
                PlainClassPath.of(FrameworkUtil.getBundle(IApplication.class).getBundleContext(), folder);
        List<String> options = new ArrayList<>(
                List.of("-cp", join(path.jars()), "-D" + Registry.FOLDER_BUNDLES + "=" + join(path.folders())));
        boolean links = Runtime.version().feature() >= LINKING_JAVA;

        Path scratch = Files.createDirectory(folder.resolve("training"));
        Path classes = scratch.resolve("classes.txt");
        java(
                options,
                "-XX:DumpLoadedClassList=" + classes,
                Training.class.getName(),
                Path.of(System.getProperty("gridhold.home"), "examples").toString(),
                scratch.toString());
        Path archive = folder.resolve("classes.jsa");
        options.add("-XX:SharedArchiveFile=" + archive);
        java(
                links ? concat(options, "-XX:+AOTClassLinking") : options,
                "-Xshare:dump",
                "-XX:SharedClassListFile=" + classes);
        Folders.delete(scratch);
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
                    channel.force(false);
                }
            }
        }

        // Java goes without an archive that does not suit the user's options, and need not say so.
        options.add(links ? "-Xlog:cds*=off,aot*=off:stderr" : "-Xlog:cds*=off:stderr");
        java(options, "-Xshare:on", Main.class.getName(), "--version");
        AtomicFiles.write(
                target,
                options.stream()
                        .map(ClassArchive::quoted)
                        .collect(Collectors.joining("\n", "", "\n"))
                        .getBytes(Charset.forName(System.getProperty("native.encoding"))));
    }

    /** Runs this Java with the launcher's options for the machine, since an archive holds only for those. */
    private static void java(List<String> options, String... more) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> !option.startsWith("-D"))
                .forEach(command::add);
        command.addAll(concat(options, more));
        int status = new ProcessBuilder(command).inheritIO().start().waitFor();
        if (status != 0) {
            throw new IOException("Java ended with status " + status + " for " + List.of(more));
        }
    }

    private static List<String> concat(List<String> options, String... more) {
        return Stream.concat(options.stream(), Stream.of(more)).toList();
    }

    private static String join(List<Path> paths) {
        return paths.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    private static String quoted(String option) {
        return '"' + option.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }
}
