package org.gridhold.workbench.study;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.ProgressBar;
import org.eclipse.text.undo.DocumentUndoManager;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.ide.IGotoMarker;
import org.gridhold.api.AssetRef;
import org.gridhold.api.InputException;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.study.GridCache;
import org.gridhold.study.file.StudyReader;
import org.gridhold.study.run.StudyCheck;
import org.gridhold.tables.Names;
import org.gridhold.tables.TextFiles;
import org.gridhold.workbench.Background;
import org.gridhold.workbench.FileEditor;
import org.gridhold.workbench.Look;
import org.gridhold.workbench.Messages;
import org.gridhold.workbench.Pages;
import org.gridhold.workbench.Widgets;
import org.gridhold.workbench.Workspace;

/** Edits a study as a form and as text, checks it as it changes, and runs it. */
public final class StudyEditor extends FileEditor<String> implements IGotoMarker {
    private static final int QUIET_MS = 500;
    private static final int PROGRESS_MS = 100;

    private final Runnable checking = this::check;
    private final IAction undo = Widgets.action("Undo", () -> travel(true));
    private final IAction redo = Widgets.action("Redo", () -> travel(false));
    private StudyDocument document;
    private DocumentUndoManager history;
    private String saved;
    private StudyForm form;
    private SourcePage source;
    private Button runButton;
    private Label verdict;
    private Link remarks;
    private ProgressBar progress;
    private List<Problem> problems = List.of();
    private Set<String> inapplicable = Set.of();
    private Job running;
    private volatile StudyRun run;
    private final GridCache grids = new GridCache();
    /** Stops the check that is under way; null when there is none. */
    private AtomicBoolean checkOutdated;

    /** Opens a study's editor, and runs it there. */
    public static void openAndRun(Path study) {
        if (Workspace.open(study).orElse(null) instanceof StudyEditor editor) {
            editor.whenLoaded(editor::run);
        }
    }

    @Override
    public void init(IEditorSite site, IEditorInput input) throws PartInitException {
        super.init(site, input);
        handle(IWorkbenchCommandConstants.EDIT_UNDO, undo);
        handle(IWorkbenchCommandConstants.EDIT_REDO, redo);
    }

    public StudyDocument document() {
        return document;
    }

    /** A file that is no YAML still opens, so that it can be mended on the Source page. */
    @Override
    protected String read(Path file) throws InputException {
        return TextFiles.read(file, new Problems());
    }

    @Override
    protected void show(Composite parent, String content) {
        saved = content;
        document = new StudyDocument(content, () -> Workspace.path(file()));
        history = new DocumentUndoManager(document.text());
        history.connect(this);
        history.setMaximalUndoLevel(1000);
        form = null;
        Composite head = Widgets.card(parent, 4, Look.panel());
        runButton = Widgets.button(head, "Run", this::runOrCancel);
        GridDataFactory.swtDefaults().hint(110, SWT.DEFAULT).applyTo(runButton);
        verdict = Widgets.paragraph(head, "Checking …", Look.quiet());
        remarks = Widgets.link(head, "Problems", Workspace::showProblems);
        GridDataFactory.swtDefaults().applyTo(remarks);
        Widgets.show(remarks, false);
        progress = new ProgressBar(head, SWT.SMOOTH);
        GridDataFactory.swtDefaults().hint(220, SWT.DEFAULT).applyTo(progress);
        Pages pages = newPages(parent);
        pages.add("Form", page -> {
            form = new StudyForm(page, document);
            form.showCheck(problems, inapplicable);
        });
        pages.add("Source", page -> source = new SourcePage(page, document.text()));
        document.text().addDocumentListener(new IDocumentListener() {
            @Override
            public void documentAboutToBeChanged(DocumentEvent event) {
                // Only the outcome matters.
            }

            @Override
            public void documentChanged(DocumentEvent event) {
                changed();
            }
        });
        undo.setEnabled(false);
        redo.setEnabled(false);
        showState();
        check();
    }

    @Override
    public boolean isDirty() {
        return document != null && !document.text().get().equals(saved);
    }

    @Override
    public void doSave(IProgressMonitor monitor) {
        String text = document.text().get();
        if (save(() -> text.getBytes(StandardCharsets.UTF_8), monitor)) {
            saved = text;
            firePropertyChange(PROP_DIRTY);
        }
    }

    @Override
    public void setFocus() {
        super.setFocus();
        if (document != null) {
            // The grid or another input may have been mended meanwhile.
            control().getDisplay().timerExec(QUIET_MS, checking);
        }
    }

    @Override
    public void gotoMarker(IMarker marker) {
        Optional<AssetRef> asset = Workspace.asset(marker);
        int line = marker.getAttribute(IMarker.LINE_NUMBER, 0);
        whenLoaded(() -> {
            if (line > 0) {
                pages().show("Source");
                source.reveal(line);
            } else if (asset.isPresent()) {
                control().getDisplay().asyncExec(() -> openGrid(marker));
            }
        });
    }

    /** A run goes on, and can be cancelled in the Progress view. */
    @Override
    public void dispose() {
        stopCheck();
        if (document != null) {
            Workspace.mark(file(), List.of());
        }
        super.dispose();
    }

    /** Saves the study, offers to save its inputs, and runs it in the background. */
    public void run() {
        if (running != null) {
            return;
        }
        if (isDirty()) {
            doSave(new NullProgressMonitor());
        }
        if (isDirty() || !getSite().getPage().saveAllEditors(true)) {
            return;
        }
        Path path = document.file();
        running = Background.start(
                "Running " + name(),
                control(),
                monitor -> {
                    run = new StudyRun(monitor);
                    return run.run(path);
                },
                result -> {
                    finishRun(problems);
                    result.ifPresent(Workspace::open);
                },
                refusal -> finishRun(refusal.problems()));
        showProgress();
    }

    private void runOrCancel() {
        if (running == null) {
            run();
        } else if (running.cancel() && run == null) {
            // It had not begun, so it will not report.
            finishRun(problems);
        }
    }

    private void finishRun(List<Problem> found) {
        running = null;
        run = null;
        report(found, inapplicable);
    }

    private void openGrid(IMarker marker) {
        try {
            document.study().grid().stream()
                    .filter(path -> Names.extension(path).equals("grid"))
                    .findFirst()
                    .flatMap(Workspace::open)
                    .ifPresent(editor -> IDE.gotoMarker(editor, marker));
        } catch (InputException e) {
            Messages.refuse("Cannot find the grid", e);
        }
    }

    private void changed() {
        stopCheck();
        if (form != null && !pages().current().equals("Form")) {
            form.invalidate();
        }
        undo.setEnabled(true);
        redo.setEnabled(false);
        firePropertyChange(PROP_DIRTY);
        control().getDisplay().timerExec(QUIET_MS, checking);
    }

    private void travel(boolean back) {
        try {
            if (back) {
                history.undo();
            } else {
                history.redo();
            }
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        }
        undo.setEnabled(history.undoable());
        redo.setEnabled(history.redoable());
        if (form != null) {
            form.invalidate();
        }
    }

    private void stopCheck() {
        if (checkOutdated != null) {
            checkOutdated.set(true);
        }
    }

    /** One check at a time. A change of the text stops it, and another follows. */
    private void check() {
        if (checkOutdated != null || control().isDisposed()) {
            return;
        }
        AtomicBoolean outdated = new AtomicBoolean();
        checkOutdated = outdated;
        String text = document.text().get();
        Path path = document.file();
        BiConsumer<List<Problem>, Set<String>> done = (found, withoutEffect) -> {
            checkOutdated = null;
            if (outdated.get()) {
                control().getDisplay().timerExec(QUIET_MS, checking);
            } else {
                report(found, withoutEffect);
            }
        };
        Background.start(
                "Checking " + name(),
                control(),
                monitor -> new StudyCheck(StudyReader.parse(text, path), grids::load, outdated::get),
                check -> done.accept(check.problems(), check.inapplicable()),
                refusal -> done.accept(refusal.problems(), Set.of()));
    }

    private void report(List<Problem> found, Set<String> withoutEffect) {
        if (runButton.isDisposed()) {
            return;
        }
        if (form != null && !(found.equals(problems) && withoutEffect.equals(inapplicable))) {
            form.showCheck(found, withoutEffect);
        }
        inapplicable = withoutEffect;
        problems = found;
        Workspace.mark(file(), found);
        List<Problem> errors = found.stream()
                .filter(problem -> problem.severity() == Problem.Severity.ERROR)
                .toList();
        long warnings = found.stream()
                .filter(problem -> problem.severity() == Problem.Severity.WARNING)
                .count();
        remarks.setText("<a>"
                + (errors.size() > 0
                        ? count(errors.size(), "error")
                        : warnings > 0 ? count(warnings, "warning") : count(found.size(), "remark"))
                + "</a>");
        Widgets.show(remarks, !found.isEmpty());
        showState();
        if (running == null) {
            say(
                    errors.isEmpty() ? "Ready to run." : Messages.text(errors.getFirst()),
                    errors.isEmpty() ? Look.quiet() : Look.alarm());
        }
    }

    private static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    private void say(String text, int colour) {
        verdict.setText(Widgets.literal(text));
        verdict.setForeground(Look.colour(colour));
        verdict.requestLayout();
    }

    private void showState() {
        runButton.setText(running == null ? "Run" : "Cancel");
        runButton.setImage(Look.image(running == null ? "run" : "remove"));
        Widgets.show(progress, running != null);
    }

    private void showProgress() {
        if (running != null && !progress.isDisposed()) {
            if (!progress.getVisible()) {
                showState();
            }
            StudyRun current = run;
            progress.setSelection(current == null ? 0 : current.percent());
            say(
                    current == null
                            ? "Starting …"
                            : current.isCancelled() ? "Stopping …" : Widgets.capitalised(current.activity()) + " …",
                    Look.ink());
            progress.getDisplay().timerExec(PROGRESS_MS, this::showProgress);
        }
    }
}
