package org.gridhold.workbench.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.study.Folders;
import org.gridhold.workbench.Messages;
import org.gridhold.workbench.Workspace;

/** What was deleted. Each project keeps its own in a hidden folder, so that nothing is copied from one disk to another. */
public final class Trash {
    private static final String FOLDER = ".trash";
    private static final String CONTENT = "content";
    private static final String ORIGIN = "origin.txt";

    /**
     * A deleted file or folder.
     *
     * @param folder holds it, and a note of where it was
     * @param origin its path in the project
     */
    public record Item(IProject project, Path folder, IPath origin, Instant deleted) {
        /** Puts it back, and never over anything else. */
        public IResource restore() throws InputException {
            Path target = Workspace.path(project.getFile(origin));
            if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException(
                        Place.of(target), "another file has taken this name", "Rename that one first.");
            }
            try {
                Files.createDirectories(target.getParent());
                Files.move(folder.resolve(CONTENT), target);
                erase();
                project.refreshLocal(IResource.DEPTH_INFINITE, null);
                return project.findMember(origin);
            } catch (IOException e) {
                throw new InputException(Problem.of(target, "restore", e));
            } catch (CoreException e) {
                throw Messages.of(e);
            }
        }

        /** Deletes it for good. */
        public void erase() throws InputException {
            try {
                Folders.delete(folder);
            } catch (IOException e) {
                throw new InputException(Problem.of(folder, "delete", e));
            }
        }
    }

    private Trash() {}

    /** Whether deleting a resource only takes it off the list. A project may be a folder of the user's own. */
    public static boolean staysOnDisk(IResource resource) {
        return resource instanceof IProject || resource.isLinked();
    }

    public static void put(IResource resource) throws InputException {
        Path path = Workspace.path(resource);
        try {
            if (staysOnDisk(resource)) {
                resource.delete(IResource.FORCE | IResource.NEVER_DELETE_PROJECT_CONTENT, null);
                return;
            }
            Path folder = Files.createDirectories(
                    of(resource.getProject()).resolve(UUID.randomUUID().toString()));
            Files.writeString(
                    folder.resolve(ORIGIN), resource.getProjectRelativePath().toPortableString());
            Files.move(path, folder.resolve(CONTENT));
            resource.refreshLocal(IResource.DEPTH_INFINITE, null);
        } catch (IOException e) {
            throw new InputException(Problem.of(path, "delete", e));
        } catch (CoreException e) {
            throw Messages.of(e);
        }
    }

    /** The latest comes first. */
    public static List<Item> items() throws InputException {
        List<Item> items = new ArrayList<>();
        for (IProject project : Workspace.root().getProjects()) {
            if (project.isOpen() && Files.isDirectory(of(project))) {
                try (Stream<Path> folders = Files.list(of(project))) {
                    for (Path folder : folders.toList()) {
                        if (Files.exists(folder.resolve(CONTENT), LinkOption.NOFOLLOW_LINKS)) {
                            items.add(item(project, folder));
                        }
                    }
                } catch (IOException e) {
                    throw new InputException(Problem.of(of(project), "read", e));
                }
            }
        }
        items.sort(Comparator.comparing(Item::deleted).reversed());
        return items;
    }

    /** A note that is damaged, or that leads out of the project, gives way to the name of its folder. */
    private static Item item(IProject project, Path folder) throws IOException {
        Path note = folder.resolve(ORIGIN);
        IPath origin = IPath.fromPortableString(Files.exists(note) ? Files.readString(note) : "");
        boolean sound = origin.segmentCount() > 0 && !origin.segment(0).equals("..");
        return new Item(
                project,
                folder,
                sound ? origin : IPath.fromOSString(folder.getFileName().toString()),
                Files.getLastModifiedTime(folder).toInstant());
    }

    private static Path of(IProject project) {
        return Workspace.path(project).resolve(FOLDER);
    }
}
