package org.gridhold.formats.opendss.script;

import java.util.Locale;
import java.util.Set;

/**
 * Where an element is connected.
 *
 * @param bus the name of the bus, in lower case
 * @param phaseNodes how many of the nodes after it are phases 1 to 3
 */
public record Terminal(String bus, int phaseNodes) {
    private static final Set<String> PHASES = Set.of("1", "2", "3");

    /** From a name such as {@code b.1.2}. */
    static Terminal of(String written) {
        String[] parts = written.toLowerCase(Locale.ROOT).split("\\.", -1);
        int phases = 0;
        for (int i = 1; i < parts.length; i++) {
            phases += PHASES.contains(parts[i]) ? 1 : 0;
        }
        return new Terminal(parts[0].strip(), phases);
    }
}
