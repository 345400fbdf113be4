package org.gridhold.workbench.grid;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.ui.views.properties.ComboBoxPropertyDescriptor;
import org.eclipse.ui.views.properties.IPropertyDescriptor;
import org.eclipse.ui.views.properties.IPropertySource;
import org.eclipse.ui.views.properties.PropertyDescriptor;
import org.eclipse.ui.views.properties.TextPropertyDescriptor;
import org.gridhold.api.InputException;
import org.gridhold.model.GridPackage;
import org.gridhold.model.meta.Features;
import org.gridhold.workbench.Messages;

/** The features of an element, or of the grid itself, in the Properties view. */
record AssetProperties(GridDocument document, EObject subject) implements IPropertySource {
    @Override
    public Object getEditableValue() {
        return subject;
    }

    @Override
    public IPropertyDescriptor[] getPropertyDescriptors() {
        return Features.columns(subject.eClass()).stream()
                .filter(feature -> feature != GridPackage.Literals.GRID__FORMAT_VERSION)
                .map(feature -> {
                    String[] options = FeatureText.options(feature).toArray(String[]::new);
                    PropertyDescriptor descriptor = options.length == 0
                            ? new TextPropertyDescriptor(feature, FeatureText.title(feature))
                            : new ComboBoxPropertyDescriptor(feature, FeatureText.title(feature), options);
                    descriptor.setDescription(Features.help(feature));
                    return descriptor;
                })
                .toArray(IPropertyDescriptor[]::new);
    }

    @Override
    public Object getPropertyValue(Object id) {
        EStructuralFeature feature = (EStructuralFeature) id;
        List<String> options = FeatureText.options(feature);
        String text = FeatureText.of(subject, feature);
        return options.isEmpty() ? text : (Object) options.indexOf(text);
    }

    @Override
    public boolean isPropertySet(Object id) {
        return subject.eIsSet((EStructuralFeature) id);
    }

    @Override
    public void resetPropertyValue(Object id) {
        setPropertyValue(id, "");
    }

    @Override
    public void setPropertyValue(Object id, Object value) {
        EStructuralFeature feature = (EStructuralFeature) id;
        String text = value instanceof Integer index
                ? index < 0 ? "" : FeatureText.options(feature).get(index)
                : (String) value;
        try {
            document.edit(
                    "Set " + Features.label(feature), new FeatureText(document.grid()).setter(subject, feature, text));
        } catch (InputException e) {
            Messages.refuse("Nothing was changed", e);
        }
    }
}
