package org.gridhold.formats.opendss.script;

import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Where an element is connected.
 *
 * @param bus the name of the bus, in lower case
 * @param phaseNodes how many of the nodes after it are phases 1 to 3
 */
public record Terminal(String bus, int phaseNodes) {
    /** From a name such as {@code b.1.2}. */
    static Terminal of(String written) {
        String[] parts = written.toLowerCase(Locale.ROOT).split("\\.", -1);
        return new Terminal(parts[0].strip(), (int)
                Stream.of(parts).skip(1).filter(Set.of("1", "2", "3")::contains).count());
    }
}
