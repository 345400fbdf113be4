package org.gridhold.study;

/** Facts about this release. */
public final class Product {
    /** The version of every Gridhold bundle, without its qualifier. */
    public static final String VERSION = "1.0.0";

    private Product() {}
}
