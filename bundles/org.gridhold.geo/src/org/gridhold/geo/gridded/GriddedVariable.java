package org.gridhold.geo.gridded;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.gridhold.api.InputException;

/**
 * One quantity at one level in one file of gridded weather. It holds no values, and no open file.
 *
 * @param name what users call it by
 * @param aliases other names that it answers to
 * @param description the file's own words for it, or the empty string
 * @param unit as written, or the empty string
 * @param heightM above the ground; NaN if not stated, and infinite for a level of the upper air
 * @param slices its maps, one for each time and member
 */
public record GriddedVariable(
        Path file,
        String name,
        List<String> aliases,
        String description,
        String unit,
        Role role,
        double heightM,
        Layout layout,
        List<Slice> slices,
        Reader reader) {
    /** What a variable says of the wind. */
    public enum Role {
        GUST,
        SPEED,
        EASTWARD,
        NORTHWARD,
        OTHER
    }

    /**
     * One map.
     *
     * @param time when it is valid, or the end of the period that it sums up; empty if the file has no time
     * @param since the start of that period, if it is a maximum or a mean over one
     * @param member its number in an ensemble, as the file counts
     * @param version maps that differ only in this fill each other's gaps, as those of ERA5 and its preliminary release do
     */
    public record Slice(Optional<Instant> time, Optional<Instant> since, int member, int version) {}

    /** Gives the lattice. It may be of a kind that is refused, which matters only if the variable is chosen. */
    @FunctionalInterface
    public interface Layout {
        Lattice lattice() throws InputException;
    }

    /** Reads values. */
    @FunctionalInterface
    public interface Reader {
        /**
         * Hands the sink every value of these slices at these nodes, in any order.
         *
         * @param slices places in the variable's list
         * @param nodes rising
         */
        void read(int[] slices, long[] nodes, Sink sink) throws InputException;
    }

    /** Takes values. */
    @FunctionalInterface
    public interface Sink {
        /** The slice and the node are places in the arrays that were asked for. A missing value is NaN. */
        void accept(int slice, int node, double value);
    }

    /** Whether a user means it by this name. */
    public boolean answersTo(String given) {
        return name.equalsIgnoreCase(given) || aliases.stream().anyMatch(given::equalsIgnoreCase);
    }
}
