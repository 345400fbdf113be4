package org.gridhold.bench;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.gridhold.model.Branch;
import org.gridhold.model.Element;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;

/** Makes a large grid out of copies of one. */
final class Copies {
    private static final List<Family> FAMILIES = List.of(
            Family.BUS,
            Family.BRANCH,
            Family.GENERATOR,
            Family.STORAGE,
            Family.LOAD,
            Family.SHUNT,
            Family.DEVICE,
            Family.TIE);

    private Copies() {}

    /** The first is the grid as it is. Each further one is changed as asked, and its ids end in its number. */
    static Grid of(Grid grid, int count, ObjIntConsumer<Grid> change) {
        Grid all = EcoreUtil.copy(grid);
        for (int copy = 1; copy < count; copy++) {
            Grid next = EcoreUtil.copy(grid);
            change.accept(next, copy);
            for (Family family : FAMILIES) {
                for (Element member : family.members(next)) {
                    member.setId(member.getId() + "/" + copy);
                    if (member instanceof Branch branch && branch.getFeeder() != null) {
                        branch.setFeeder(branch.getFeeder() + "/" + copy);
                    }
                    Family.add(all, member);
                }
            }
        }
        return all;
    }
}
