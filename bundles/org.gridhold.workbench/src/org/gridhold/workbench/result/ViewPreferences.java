package org.gridhold.workbench.result;

import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.preference.ComboFieldEditor;
import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;
import org.eclipse.ui.preferences.ScopedPreferenceStore;
import org.gridhold.workbench.Look;
import org.gridhold.workbench.Widgets;

/** Lets the user choose the view for each kind of part. */
public final class ViewPreferences extends FieldEditorPreferencePage implements IWorkbenchPreferencePage {
    public ViewPreferences() {
        super(GRID);
    }

    @Override
    public void init(IWorkbench workbench) {
        setPreferenceStore(new ScopedPreferenceStore(InstanceScope.INSTANCE, Look.BUNDLE));
        setDescription(
                "What draws each part of a result. Plug-ins add choices. A change applies to results opened after it.");
    }

    @Override
    protected void createFieldEditors() {
        ResultViews.all()
                .map(view -> view.getAttribute("kind"))
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .forEach(kind -> {
                    Stream<String[]> views = ResultViews.candidates(kind).stream()
                            .map(view -> new String[] {view.getAttribute("name"), view.getAttribute("id")});
                    addField(new ComboFieldEditor(
                            ResultViews.preferenceKey(kind),
                            Widgets.capitalised(kind) + "s:",
                            Stream.concat(Stream.<String[]>of(new String[] {"Default", ""}), views)
                                    .toArray(String[][]::new),
                            getFieldEditorParent()));
                });
    }
}
