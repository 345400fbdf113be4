package org.gridhold.feeder.storm;

/** How a zone is fed. */
public enum Supply {
    /** From its own supply point. */
    NORMAL,
    /** Not at all: it holds a fault, or cannot yet be parted from one. */
    DEAD,
    /** Not at all: a dead zone lies above it. */
    CUT_OFF,
    /** Through a tie. */
    TIE,
    /** From a generator or a store. */
    ISLAND;

    /** Whether the zone's customers are out. */
    public boolean isOut() {
        return this == DEAD || this == CUT_OFF;
    }
}
