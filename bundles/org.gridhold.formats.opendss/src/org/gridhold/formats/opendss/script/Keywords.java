package org.gridhold.formats.opendss.script;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Names in OpenDSS's own order, in which the first that starts with an abbreviation is the one meant. */
final class Keywords {
    private final List<String> names;
    private final Map<String, Integer> positions = new HashMap<>();

    /** From names in lower case that blanks separate. */
    Keywords(String list) {
        names = list.isBlank() ? List.of() : List.of(list.strip().split("\\s+"));
        for (int i = names.size() - 1; i >= 0; i--) {
            for (int letters = 1; letters < names.get(i).length(); letters++) {
                positions.put(names.get(i).substring(0, letters), i);
            }
        }
        for (int i = 0; i < names.size(); i++) {
            positions.put(names.get(i), i);
        }
    }

    List<String> names() {
        return names;
    }

    /** The position of the name that a word stands for, or -1. */
    int indexOf(String word) {
        return positions.getOrDefault(word.toLowerCase(Locale.ROOT), -1);
    }

    /** The name that a word stands for, or the empty string. */
    String expand(String word) {
        int index = indexOf(word);
        return index < 0 ? "" : names.get(index);
    }
}
