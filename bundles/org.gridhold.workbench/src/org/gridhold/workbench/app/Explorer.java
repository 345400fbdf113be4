package org.gridhold.workbench.app;

import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.jface.viewers.Viewer;
import org.eclipse.jface.viewers.ViewerComparator;
import org.eclipse.jface.viewers.ViewerFilter;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.model.WorkbenchContentProvider;
import org.eclipse.ui.part.ViewPart;
import org.gridhold.api.Problems;
import org.gridhold.workbench.Background;
import org.gridhold.workbench.FileEditor;
import org.gridhold.workbench.Look;
import org.gridhold.workbench.Messages;
import org.gridhold.workbench.Widgets;
import org.gridhold.workbench.Workspace;

/** The projects as a tree, in which a result's folder is one item. */
public final class Explorer extends ViewPart {
    static final String ID = Look.BUNDLE + ".explorer";

    private TreeViewer tree;

    @Override
    public void createPartControl(Composite parent) {
        tree = new TreeViewer(parent, SWT.MULTI | SWT.H_SCROLL | SWT.V_SCROLL);
        tree.setUseHashlookup(true);
        tree.setContentProvider(new WorkbenchContentProvider() {
            @Override
            public Object[] getChildren(Object parentNode) {
                return Workspace.result(parentNode).isPresent() ? new Object[0] : super.getChildren(parentNode);
            }

            @Override
            protected void processDelta(IResourceDelta delta) {
                // A folder turns into a result when its last file arrives, which changes its own item.
                PlatformUI.getWorkbench().getDisplay().asyncExec(() -> {
                    if (!tree.getTree().isDisposed()) {
                        tree.refresh();
                    }
                });
            }
        });
        tree.addFilter(new ViewerFilter() {
            @Override
            public boolean select(Viewer viewer, Object parentNode, Object node) {
                return !((IResource) node).getName().startsWith(".");
            }
        });
        tree.setLabelProvider(LabelProvider.createTextImageProvider(
                node -> ((IResource) node).getName(), node -> Look.image(kind((IResource) node))));
        tree.setComparator(new ViewerComparator() {
            @Override
            public int category(Object node) {
                return List.of("project", "grid", "study", "folder", "result", "file")
                        .indexOf(kind((IResource) node));
            }
        });
        tree.setInput(Workspace.root());
        tree.addOpenListener(event -> selection().forEach(this::open));
        Widgets.contextMenu(tree.getTree(), this::fill);
        tree.getTree().addListener(SWT.KeyDown, event -> {
            if (event.keyCode == SWT.DEL) {
                delete();
            } else if (event.keyCode == SWT.F2 && selection().size() == 1) {
                copyOrRename(selection().getFirst(), false);
            }
        });
        followEditors();
    }

    @Override
    public void setFocus() {
        tree.getTree().setFocus();
    }

    List<IResource> selection() {
        return Stream.of(tree.getStructuredSelection().toArray())
                .map(IResource.class::cast)
                .toList();
    }

    private static String kind(IResource resource) {
        if (resource instanceof IContainer) {
            return resource instanceof IProject
                    ? "project"
                    : Workspace.result(resource).isPresent() ? "result" : "folder";
        }
        String extension = String.valueOf(resource.getFileExtension()).toLowerCase(Locale.ROOT);
        return extension.equals("grid") || extension.equals("study") ? extension : "file";
    }

    private void followEditors() {
        IPartListener2 follower = new IPartListener2() {
            @Override
            public void partBroughtToTop(IWorkbenchPartReference reference) {
                if (reference.getPart(false) instanceof FileEditor<?> editor) {
                    IResource item = Workspace.result(editor.file()).isPresent()
                            ? editor.file().getParent()
                            : editor.file();
                    tree.refresh();
                    tree.setSelection(new StructuredSelection(item), true);
                }
            }
        };
        IWorkbenchPage page = getSite().getPage();
        page.addPartListener(follower);
        tree.getTree().addDisposeListener(event -> page.removePartListener(follower));
    }

    private void open(IResource resource) {
        if (resource instanceof IFile || Workspace.result(resource).isPresent()) {
            Workspace.open(Workspace.path(resource));
        } else {
            tree.setExpandedState(resource, !tree.getExpandedState(resource));
        }
    }

    private void fill(IMenuManager menu) {
        List<IResource> selected = selection();
        String kind = selected.size() == 1 ? kind(selected.getFirst()) : "";
        BiConsumer<String, String> command = (label, name) -> menu.add(Widgets.action(label, () -> Commands.run(name)));
        if (kind.equals("study")) {
            command.accept("&Run", "run");
        } else if (kind.equals("grid")) {
            command.accept("&Export Grid…", "export");
        } else if (selected.stream()
                        .filter(resource -> kind(resource).equals("result"))
                        .count()
                > 1) {
            command.accept("&Compare Results", "compare");
        }
        menu.add(new Separator());
        command.accept("New &Study…", "newStudy");
        command.accept("New &Grid…", "newGrid");
        command.accept("New &Project…", "newProject");
        command.accept("&Import Grid…", "import");
        menu.add(new Separator());
        if (!kind.isEmpty()) {
            IResource only = selected.getFirst();
            menu.add(Widgets.action("D&uplicate…", () -> copyOrRename(only, true)));
            menu.add(Widgets.action("Re&name…\tF2", () -> copyOrRename(only, false)));
            menu.add(Widgets.action(
                    "Show in File &Manager",
                    () -> Program.launch(
                            (only instanceof IFile ? Workspace.path(only).getParent() : Workspace.path(only))
                                    .toString())));
        }
        if (!selected.isEmpty()) {
            menu.add(Widgets.action("&Delete…", this::delete));
        }
        menu.add(Widgets.action(
                "Re&fresh",
                () -> change(
                        "Refreshing", monitor -> Workspace.root().refreshLocal(IResource.DEPTH_INFINITE, monitor))));
    }

    private void copyOrRename(IResource resource, boolean copy) {
        InputDialog dialog = new InputDialog(
                getSite().getShell(), copy ? "Duplicate" : "Rename", "New name:", resource.getName(), name -> {
                    IStatus valid = ResourcesPlugin.getWorkspace().validateName(name, resource.getType());
                    return !valid.isOK()
                            ? valid.getMessage()
                            : resource.getParent().findMember(name) != null ? "Give a name that is not taken." : null;
                });
        if (dialog.open() == Window.OK) {
            IPath target = resource.getParent().getFullPath().append(dialog.getValue());
            change(
                    copy ? "Duplicating" : "Renaming",
                    copy
                            ? monitor -> resource.copy(target, IResource.FORCE, monitor)
                            : monitor -> resource.move(target, IResource.FORCE | IResource.SHALLOW, monitor));
        }
    }

    /** A project may be a folder of the user's own, so only its entry goes. */
    private void delete() {
        List<IResource> selected = selection();
        boolean kept = selected.stream().allMatch(resource -> resource instanceof IProject || resource.isLinked());
        String names = Problems.few(selected.stream().map(IResource::getName).toList());
        if (!selected.isEmpty()
                && MessageDialog.openConfirm(
                        getSite().getShell(),
                        "Delete",
                        kept
                                ? "Take " + names + " off this list? The files stay on disk."
                                : "Delete " + names + " from the disk? This cannot be undone.")) {
            change(
                    "Deleting",
                    monitor -> ResourcesPlugin.getWorkspace()
                            .delete(
                                    selected.toArray(IResource[]::new),
                                    IResource.FORCE | IResource.NEVER_DELETE_PROJECT_CONTENT,
                                    monitor));
        }
    }

    private void change(String name, ICoreRunnable work) {
        Background.start(
                name,
                tree.getTree(),
                monitor -> {
                    try {
                        work.run(monitor);
                        return name;
                    } catch (CoreException e) {
                        throw Messages.of(e);
                    }
                },
                done -> tree.refresh());
    }
}
