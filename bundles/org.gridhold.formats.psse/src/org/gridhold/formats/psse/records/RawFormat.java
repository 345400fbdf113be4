package org.gridhold.formats.psse.records;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;

/** The order of the sections and fields in each version of RAW, as far as the import reads them. */
final class RawFormat {
    static final int OLDEST = 29;
    static final int NEWEST = 36;

    private static final int METERED_END = 25;

    /** The newer sections, which other programs often leave out, with a word of their titles and their first version. */
    private record Addition(String word, int since) {}

    private static final Map<Section, Addition> ADDITIONS = Map.of(
            Section.DROOP, new Addition("DROOP", 36),
            Section.RATING_SET, new Addition("RATING", 36),
            Section.SWITCH, new Addition("SWITCHING", 34),
            Section.LOAD_TYPE, new Addition("LOAD TYPE", 36),
            Section.INTERFACE, new Addition("INTERFACE", 36),
            Section.INTERFACE_ELEMENT, new Addition("ELEMENT", 36));

    private final int version;

    RawFormat(int version) {
        this.version = version;
    }

    /** The sections after the system-wide data, among them those that only later versions have. */
    List<Section> sections() {
        List<Section> order = new ArrayList<>(EnumSet.range(Section.BUS, Section.SUBSTATION));
        order.removeAll(List.of(Section.DC_CONVERTER, Section.DC_PART));
        if (version < 31) {
            order.removeAll(List.of(Section.FIXED_SHUNT, Section.SWITCHED_SHUNT));
            order.add(order.indexOf(Section.CORRECTION), Section.SWITCHED_SHUNT);
        }
        return order;
    }

    /** Whether a file has a section, given the comment on the line that ended the one before. */
    boolean has(Section section, String comment) {
        Addition addition = ADDITIONS.get(section);
        if (addition == null) {
            return true;
        }
        int title = comment.indexOf("BEGIN");
        return version >= 34
                && (title < 0 ? version >= addition.since() : comment.indexOf(addition.word(), title) >= 0);
    }

    /** Whether a file with no Q may end before this section. */
    boolean mayEndBefore(Section section) {
        return section.compareTo(version < 31 ? Section.FACTS : Section.GNE) >= 0 && section != Section.SWITCHED_SHUNT;
    }

    /** Some programs write version 36 without the field BP. A length then stands where the metered end, 1 or 2, belongs. */
    boolean lacksBypass(List<String> line) {
        return version >= 36
                && line.size() > METERED_END
                && !List.of("", "1", "2").contains(line.get(METERED_END));
    }

    boolean hasComplexCorrections() {
        return version >= 34;
    }

    Layout layout(Section section) {
        return Layout.of(
                switch (section) {
                    case BUS ->
                        "ibus name baskv ide "
                                + (version < 31 ? "gl bl area zone vm va" : "area zone -1 vm va nvhi nvlo");
                    case LOAD ->
                        "ibus loadid stat -2 pl ql ip iq yp yq" + since(34, " -3 dgenp dgenq dgenm")
                                + since(36, " -1 name");
                    case FIXED_SHUNT -> "ibus shntid stat gl bl" + since(36, " name");
                    case GENERATOR ->
                        "ibus machid pg qg qt qb vs ireg" + since(35, " -1") + " mbase -5 stat -1 pt pb"
                                + since(35, " -1") + since(31, " -8 wmod wpf") + since(36, " -1 name");
                    case LINE ->
                        "ibus jbus ckt rpu xpu bpu" + since(34, " name") + " rate1 rate2 rate3" + since(34, " -9")
                                + " gi bi gj bj stat" + since(36, " bp") + since(31, " met") + " len";
                    case SWITCH ->
                        "ibus jbus ckt xpu " + (version < 36 ? "rate1 rate2 rate3 -9" : "-1") + " stat -3 name";
                    case TWO_TERMINAL_DC ->
                        "name mdc rdc setvl vschd -1 rcomp" + lineCommutated("r") + lineCommutated("i");
                    case VSC_DC -> "name mdc rdc" + voltageSourced(1) + voltageSourced(2);
                    case CORRECTION -> "itable tap refact imfact";
                    case MULTI_TERMINAL_DC -> "name nconv ndcbs ndcln mdc";
                    case DC_CONVERTER -> "name ib";
                    case FACTS ->
                        "name ibus jbus mode pdes qdes vset shmx -7" + since(30, " -1") + " set1 set2 -1"
                                + since(31, " fcreg");
                    case SWITCHED_SHUNT ->
                        "ibus" + since(35, " shntid") + " modsw" + since(32, " -1 stat") + " -3" + since(35, " -1")
                                + since(30, " -1") + " -1 binit" + since(36, " name");
                    case GNE -> "name -1 nterm bus1";
                    case INDUCTION_MACHINE -> "ibus imid stat -5" + since(36, " name") + " -5 pset";
                    case SUBSTATION -> "isub name lati long";
                    case NODE -> "isub inode name ibus stat vm va";
                    case NODE_SWITCH -> "isub inode jnode swdid name -1 stat";
                    case TERMINAL -> "isub ibus inode type eqid jbus kbus";
                    default -> "name";
                });
    }

    Layout transformer(int windings) {
        StringBuilder names = new StringBuilder(
                "ibus jbus kbus ckt cw cz cm mag1 mag2 -1 name stat" + since(34, " -9 zcod") + "|r1_2 x1_2 sbase1_2"
                        + (windings == 3 ? " r2_3 x2_3 sbase2_3 r3_1 x3_1 sbase3_1 -1 anstar" : ""));
        String winding = "|windv# nomv# ang# wdg#rate1 wdg#rate2 wdg#rate3" + since(34, " -9") + " cod# -6"
                + since(35, " -1") + " tab#";
        for (int number = 1; number <= windings; number++) {
            names.append(
                    (windings == 2 && number == 2 ? "|windv# nomv#" : winding).replace("#", String.valueOf(number)));
        }
        return Layout.of(names.toString());
    }

    private String lineCommutated(String end) {
        return ("|ip# nb# anmx# anmn# rc# xc# ebas# tr# tap# -7" + since(35, " -1") + " xcap#").replace("#", end);
    }

    private static String voltageSourced(int end) {
        return "|ibus# type# mode# dcset# acset# aloss# bloss# minloss# smax# -2 maxq# minq# vsreg#"
                .replace("#", String.valueOf(end));
    }

    private String since(int first, String names) {
        return version >= first ? names : "";
    }
}
