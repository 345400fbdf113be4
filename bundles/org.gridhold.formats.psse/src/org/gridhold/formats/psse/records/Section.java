package org.gridhold.formats.psse.records;

import java.util.List;
import java.util.stream.Stream;

/** The kinds of record in a case. */
public enum Section {
    SETTINGS("solution settings", "general gauss newton adjust tysl solver rating swdratnam"),
    BUS("buses", "bus"),
    LOAD("loads", "load"),
    FIXED_SHUNT("fixed shunts", "fixshunt"),
    DROOP("voltage droop controls", "voltagedroop"),
    GENERATOR("generators", "generator"),
    RATING_SET("rating sets of switching devices", "swdratset"),
    LINE("lines", "acline"),
    SWITCH("system switching devices", "sysswd"),
    TRANSFORMER("transformers", "transformer"),
    AREA("areas", "area"),
    TWO_TERMINAL_DC("two-terminal DC lines", "twotermdc"),
    VSC_DC("VSC DC lines", "vscdc"),
    CORRECTION("points of impedance correction tables", "impcor"),
    MULTI_TERMINAL_DC("multi-terminal DC lines", "ntermdc"),
    DC_CONVERTER("converters of multi-terminal DC lines", "ntermdcconv"),
    DC_PART("buses and links of multi-terminal DC lines", "ntermdcbus ntermdclink"),
    MULTI_SECTION("multi-section line groupings", "msline"),
    ZONE("zones", "zone"),
    TRANSFER("inter-area transfers", "iatrans iatransfer"),
    OWNER("owners", "owner"),
    FACTS("FACTS devices", "facts"),
    SWITCHED_SHUNT("switched shunts", "swshunt"),
    GNE("GNE devices", "gne"),
    INDUCTION_MACHINE("induction machines", "indmach"),
    LOAD_TYPE("load types", "loadtype"),
    INTERFACE("interfaces", "interface"),
    INTERFACE_ELEMENT("interface elements", "itfelmt"),
    SUBSTATION("substations", "sub"),
    NODE("substation nodes", "subnode"),
    NODE_SWITCH("substation switching devices", "subswd"),
    TERMINAL("substation terminals", "subterm"),
    UNKNOWN("records of other kinds", "");

    private final String noun;
    private final List<String> tables;

    Section(String noun, String tables) {
        this.noun = noun;
        this.tables = List.of(tables.split(" "));
    }

    /** The plural, for messages. */
    public String noun() {
        return noun;
    }

    /** The section that a table of RAWX belongs to. */
    static Section ofTable(String table) {
        return Stream.of(values())
                .filter(section -> section.tables.contains(table))
                .findFirst()
                .orElse(UNKNOWN);
    }
}
