package org.gridhold.workbench.grid;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.widgets.Widget;
import org.gridhold.model.Element;

/** What is selected in a grid, which its pages and the Outline and Properties views share. */
final class Picked implements ISelectionProvider {
    private final List<ISelectionChangedListener> listeners = new CopyOnWriteArrayList<>();
    private IStructuredSelection selection = StructuredSelection.EMPTY;

    void set(List<? extends EObject> objects) {
        setSelection(new StructuredSelection(objects));
    }

    /** The first selected element, if any is selected. */
    Optional<Element> first() {
        return selection.getFirstElement() instanceof Element element ? Optional.of(element) : Optional.empty();
    }

    /** Runs a listener now and at every change, until the widget is disposed. */
    void follow(Widget owner, Runnable listener) {
        ISelectionChangedListener adapter = event -> listener.run();
        listeners.add(adapter);
        owner.addDisposeListener(event -> listeners.remove(adapter));
        listener.run();
    }

    @Override
    public void addSelectionChangedListener(ISelectionChangedListener listener) {
        listeners.add(listener);
    }

    @Override
    public void removeSelectionChangedListener(ISelectionChangedListener listener) {
        listeners.remove(listener);
    }

    @Override
    public ISelection getSelection() {
        return selection;
    }

    @Override
    public void setSelection(ISelection next) {
        if (next instanceof IStructuredSelection structured && !structured.equals(selection)) {
            selection = structured;
            listeners.forEach(listener -> listener.selectionChanged(new SelectionChangedEvent(this, structured)));
        }
    }
}
