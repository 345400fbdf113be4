package org.gridhold.model.io;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.InternalEObject;
import org.eclipse.emf.ecore.xmi.XMIException;
import org.eclipse.emf.ecore.xmi.XMLLoad;
import org.eclipse.emf.ecore.xmi.impl.SAXXMIHandler;
import org.eclipse.emf.ecore.xmi.impl.XMILoadImpl;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.gridhold.model.Element;
import org.gridhold.model.Grid;
import org.gridhold.model.GridPackage;
import org.gridhold.model.meta.Family;
import org.xml.sax.helpers.DefaultHandler;

/** XMI whose references read {@code bus/12}, so that adding an asset changes no other line of the file. */
final class GridResource extends XMIResourceImpl {
    private final Map<EObject, Integer> lines = new IdentityHashMap<>();
    private Map<String, EObject> byReference;

    GridResource() {
        super(URI.createURI("grid"));
        setEncoding("UTF-8");
    }

    /** The line on which each loaded object stands. */
    Map<EObject, Integer> lines() {
        return lines;
    }

    @Override
    public String getURIFragment(EObject object) {
        if (object instanceof Element element && element.getId() != null) {
            return Family.of(element).key() + "/" + URLEncoder.encode(element.getId(), StandardCharsets.UTF_8);
        }
        return super.getURIFragment(object);
    }

    /** References are resolved at the end of the file, so one index serves them all. */
    @Override
    public EObject getEObject(String reference) {
        if (byReference == null) {
            byReference = new HashMap<>();
            if (!getContents().isEmpty() && getContents().getFirst() instanceof Grid grid) {
                for (Family family : Family.values()) {
                    family.members(grid).forEach(member -> byReference.putIfAbsent(getURIFragment(member), member));
                }
            }
        }
        return byReference.get(reference);
    }

    @Override
    protected XMLLoad createXMLLoad() {
        return new XMILoadImpl(createXMLHelper()) {
            @Override
            protected DefaultHandler makeDefaultHandler() {
                return new SAXXMIHandler(resource, helper, options) {
                    @Override
                    protected void handleObjectAttribs(EObject object) {
                        lines.put(object, getLineNumber());
                        super.handleObjectAttribs(object);
                    }

                    // EMF would fetch an unknown namespace from its address.
                    @Override
                    protected EPackage getPackageForURI(String namespace) {
                        return GridPackage.eNS_URI.equals(namespace) ? GridPackage.eINSTANCE : null;
                    }

                    @Override
                    protected void handleProxy(InternalEObject proxy, String address) {
                        error(new XMIException(
                                "'" + address + "' points into another file", "", getLineNumber(), getColumnNumber()));
                    }

                    @Override
                    protected void setValueFromId(EObject object, EReference reference, String ids) {
                        if (ids.contains("#")) {
                            error(new XMIException(
                                    "'" + ids + "' points into another file", "", getLineNumber(), getColumnNumber()));
                        } else {
                            super.setValueFromId(object, reference, ids);
                        }
                    }
                };
            }
        };
    }
}
