package org.gridhold.model.validation;

import org.eclipse.emf.ecore.EObject;
import org.gridhold.model.Element;
import org.gridhold.model.meta.Family;

/**
 * Something that makes a grid unfit for any analysis.
 *
 * @param subject the element at fault, or the grid itself
 * @param cause what is wrong with it
 * @param remedy what to do about it
 */
public record Defect(EObject subject, String cause, String remedy) {
    /** The cause, after the name of the asset. */
    public String message() {
        return (subject instanceof Element element ? Family.describe(element) : "the grid") + ": " + cause;
    }
}
