package org.gridhold.workbench.grid;

import org.eclipse.emf.ecore.EClass;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.gridhold.model.Element;
import org.gridhold.model.meta.Assets;

/** Lists a grid's elements by class. */
final class GridOutline extends ContentOutlinePage implements ITreeContentProvider {
    private final Picked picked;
    private GridDocument document;

    GridOutline(Picked picked) {
        this.picked = picked;
    }

    /** Shows a document, which may come before or after the page is made. */
    void show(GridDocument next) {
        document = next;
        TreeViewer tree = getTreeViewer();
        if (next != null && tree != null && !tree.getTree().isDisposed()) {
            tree.setInput(next.grid());
            next.onChange(tree.getTree(), tree::refresh);
        }
    }

    @Override
    public void createControl(Composite parent) {
        super.createControl(parent);
        TreeViewer tree = getTreeViewer();
        tree.setUseHashlookup(true);
        tree.setDisplayIncrementally(200);
        tree.setContentProvider(this);
        tree.setLabelProvider(LabelProvider.createTextProvider(node -> switch (node) {
            case EClass type -> AssetCells.plural(type) + " (" + getChildren(type).length + ")";
            case Element element ->
                (element.getId() + "  " + (GridMap.isWhole(element) ? Assets.label(element) : "")).strip();
            default -> "";
        }));
        tree.addSelectionChangedListener(event -> {
            if (event.getStructuredSelection().getFirstElement() instanceof Element) {
                picked.setSelection(event.getSelection());
            }
        });
        show(document);
    }

    @Override
    public Object[] getElements(Object input) {
        return AssetCells.types().stream().filter(this::hasChildren).toArray();
    }

    @Override
    public Object[] getChildren(Object node) {
        return node instanceof EClass type
                ? AssetCells.members(document.grid(), type).toArray()
                : new Object[0];
    }

    @Override
    public Object getParent(Object node) {
        return node instanceof Element element ? element.eClass() : null;
    }

    @Override
    public boolean hasChildren(Object node) {
        return getChildren(node).length > 0;
    }
}
