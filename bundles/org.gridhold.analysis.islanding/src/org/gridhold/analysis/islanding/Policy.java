package org.gridhold.analysis.islanding;

/** When and where the grid is split. */
enum Policy {
    NONE("none", "No islanding"),
    /** The spectral cut, whenever the index is above a threshold. */
    PUBLISHED("published", "Published policy"),
    /** Of several cuts and no cut, the one with the least expected loss. */
    BEST_CUT("best_cut", "Best cut");

    final String key;
    final String title;

    Policy(String key, String title) {
        this.key = key;
        this.title = title;
    }
}
