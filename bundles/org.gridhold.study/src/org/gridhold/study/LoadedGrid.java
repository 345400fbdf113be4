package org.gridhold.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.gridhold.api.AssetRef;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.result.Provenance;
import org.gridhold.model.DataNote;
import org.gridhold.model.DataNoteKind;
import org.gridhold.model.Grid;
import org.gridhold.model.GridFactory;

/**
 * A valid grid, as read from its sources.
 *
 * @param grid the grid
 * @param origins where each of its elements was read
 * @param problems what reading it assumed, ignored or warned of
 * @param settings every option of its importers with its value, defaults too
 * @param files its sources, and then every other file that was read for it
 */
public record LoadedGrid(
        Grid grid,
        Map<AssetRef, Place> origins,
        List<Problem> problems,
        List<Provenance.Setting> settings,
        List<Path> files) {
    /** A collector whose messages about assets point to where they were read. */
    public Problems newProblems() {
        return new Problems(asset -> origins.getOrDefault(asset, Place.NOWHERE));
    }

    /** The texts of the grid's notes of one kind. */
    public List<String> notes(DataNoteKind kind) {
        return grid.getNotes().stream()
                .filter(note -> note.getKind() == kind)
                .map(DataNote::getText)
                .filter(Objects::nonNull)
                .toList();
    }

    /** A copy of the grid that remembers what its import assumed and ignored, to be saved. */
    public Grid withImportNotes() {
        Grid copy = EcoreUtil.copy(grid);
        for (Problem problem : problems) {
            if (problem.severity() != Problem.Severity.WARNING) {
                // The folder is left out, since the grid will travel.
                String file = problem.place().source().replaceFirst(".*[/\\\\]", "");
                DataNote note = GridFactory.eINSTANCE.createDataNote();
                note.setKind(
                        problem.severity() == Problem.Severity.ASSUMED ? DataNoteKind.ASSUMED : DataNoteKind.IGNORED);
                note.setText((file.isEmpty() ? "" : file + ": ") + problem.message());
                copy.getNotes().add(note);
            }
        }
        return copy;
    }
}
