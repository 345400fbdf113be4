package org.gridhold.geo.gridded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.geo.BinaryFile;
import org.gridhold.geo.grib.GribFile;
import org.gridhold.geo.netcdf.ClassicFile;
import org.gridhold.geo.netcdf.ClimateForecast;
import org.gridhold.geo.netcdf.Hdf5File;
import org.gridhold.tables.Names;

/** Lists the variables of NetCDF and GRIB files. It knows a file by its content. */
public final class WeatherFiles {
    private static final String REMEDY = "Give a NetCDF or GRIB file, or a folder of them.";

    private WeatherFiles() {}

    /** Those of a file, or of all the weather files directly in a folder. */
    public static List<GriddedVariable> read(Path source, Problems problems) throws InputException {
        if (!Files.isDirectory(source)) {
            return ofFile(source, problems)
                    .orElseThrow(() -> new InputException(Place.of(source), "this is neither NetCDF nor GRIB", REMEDY));
        }
        List<GriddedVariable> variables = new ArrayList<>();
        List<String> others = new ArrayList<>();
        try (Stream<Path> files = Files.list(source)) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(file -> !file.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList()) {
                // A download that failed leaves an empty file or a page of text, which must not pass for a gap in time.
                Optional<List<GriddedVariable>> own = Names.extension(file).matches("nc4?|gri?b[12]?")
                        ? Optional.of(read(file, problems))
                        : Names.extension(file).matches("idx|index|zip|gz|bz2")
                                ? Optional.empty()
                                : ofFile(file, problems);
                own.ifPresentOrElse(
                        variables::addAll, () -> others.add(file.getFileName().toString()));
            }
        } catch (IOException e) {
            throw new InputException(Problem.of(source, "read", e));
        }
        if (variables.isEmpty()) {
            throw new InputException(
                    Place.of(source),
                    "the folder holds no gridded weather",
                    REMEDY + " Unpack any that are compressed.");
        }
        if (!others.isEmpty()) {
            problems.ignored(Place.of(source), "the files that are neither NetCDF nor GRIB: " + Problems.few(others));
        }
        return variables;
    }

    private static Optional<List<GriddedVariable>> ofFile(Path path, Problems problems) throws InputException {
        return BinaryFile.read(path, file -> {
            if (file.startsWith("CDF")) {
                return Optional.of(ClimateForecast.variables(path, ClassicFile.read(file), problems));
            }
            if (file.startsWith("\u0089HDF")) {
                return Optional.of(ClimateForecast.variables(path, Hdf5File.read(file), problems));
            }
            if (file.startsWith("PK\3\4") || file.startsWith("BZh") || file.startsWith("\u001f\u008b")) {
                throw new InputException(
                        Place.of(path),
                        "this is a compressed archive, whatever its name says",
                        "Unpack it, and give the file or the folder that comes out.");
            }
            return GribFile.recognises(file) ? Optional.of(GribFile.variables(file)) : Optional.empty();
        });
    }
}
