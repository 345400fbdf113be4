package org.gridhold.network.imports;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;

/**
 * Accounts for every record of a file. An importer counts the records as it reads them, and says of each that it was
 * used or why it was left out. A kind of record is named by a plural noun, such as "loads".
 */
public final class ImportLedger {
    /** The counts of one kind of record. */
    public record Tally(int read, int used, int listed) {
        private Tally plus(Tally more) {
            return new Tally(read + more.read, used + more.used, listed + more.listed);
        }

        /** Whether every record that was read was either used or listed. */
        public boolean isBalanced() {
            return read == used + listed;
        }
    }

    private record Reason(String kind, String text) {}

    private record Omission(Place place, String name, int count) {}

    private final Place file;
    private final Map<String, Tally> tallies = new LinkedHashMap<>();
    private final Map<Reason, List<Omission>> omissions = new LinkedHashMap<>();

    public ImportLedger(Place file) {
        this.file = file;
    }

    /** The file holds this many more records of a kind. */
    public void read(String kind, int count) {
        tallies.merge(kind, new Tally(count, 0, 0), Tally::plus);
    }

    /** This many more have gone into the grid. */
    public void used(String kind, int count) {
        tallies.merge(kind, new Tally(0, count, 0), Tally::plus);
    }

    /** One record is left out. The reason is a clause that can follow "because". */
    public void leftOut(String kind, String name, Place place, String reason) {
        omit(new Reason(kind, reason), new Omission(place, name, 1));
    }

    /** Some records are left out whose names would not help the user. */
    public void leftOut(String kind, int count, String reason) {
        if (count > 0) {
            omit(new Reason(kind, reason), new Omission(file, "", count));
        }
    }

    /** The counts by kind of record. */
    public Map<String, Tally> tallies() {
        return Collections.unmodifiableMap(tallies);
    }

    /** Lists what was left out, in one message for each kind and reason, and warns of any record that is not accounted for. */
    public void report(Problems problems) {
        omissions.forEach((reason, group) -> {
            List<String> names = group.stream()
                    .map(Omission::name)
                    .filter(name -> !name.isEmpty())
                    .toList();
            problems.ignored(
                    group.getFirst().place(),
                    group.stream().mapToInt(Omission::count).sum() + " of the file's "
                            + tallies.get(reason.kind()).read() + " " + reason.kind()
                            + (names.isEmpty() ? "" : " (" + Problems.few(names) + ")") + ", because " + reason.text());
        });
        tallies.forEach((kind, tally) -> {
            if (!tally.isBalanced()) {
                problems.warning(
                        file,
                        "the import does not account for all the " + kind + ": it read " + tally.read() + ", used "
                                + tally.used() + " and listed " + tally.listed() + " as left out",
                        "Compare the grid with the file, and report this as a defect of the importer.");
            }
        });
    }

    private void omit(Reason reason, Omission omission) {
        tallies.merge(reason.kind(), new Tally(0, 0, omission.count()), Tally::plus);
        omissions.computeIfAbsent(reason, key -> new ArrayList<>()).add(omission);
    }
}
