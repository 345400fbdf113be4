package org.gridhold.tables;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;

/** Names the formats of other tools that Gridhold does not read, each with a way to bring its grid in. */
public final class ForeignFormats {
    private static final int START_BYTES = 1 << 16;
    private static final String TO_JSON = "in pandapower, and save it with pandapower.to_json.";
    private static final String TO_FOLDER = "Load it with pypsa.Network, and save it with export_to_csv_folder.";
    private static final Pattern PANDAPOWER =
            Pattern.compile("\"pandapowerNet\"|^\\s*\\{\\s*\"(bus\"\\s*:\\s*\\{\\s*\"(name|vn_kv)\"|OPF_converged\")");

    /** A format, known by its extensions and by a pattern that the start of the file holds. */
    private record Format(String extensions, String sign, String name, String wayIn) {}

    private static final List<Format> FORMATS = List.of(
            new Format(
                    "dgs|pfd|dz",
                    "",
                    "a DIgSILENT PowerFactory file",
                    "Export the grid from PowerFactory as CGMES or PSS/E RAW."),
            new Format(
                    "mat",
                    "",
                    "a MATLAB data file",
                    "If it holds a MATPOWER case, save that as a .m file: savecase('case.m', loadcase('case.mat'))."),
            new Format("epc", "", "a GE PSLF case", "Save it from PSLF or PowerWorld as PSS/E RAW."),
            new Format("sav", "", "a saved case of PSS/E or PSLF", "Save it from that program as PSS/E RAW."),
            new Format(
                    "pwb|aux", "", "a PowerWorld case", "Save it from PowerWorld as PSS/E RAW or as a MATPOWER case."),
            new Format(
                    "dyr|dyd|seq",
                    "",
                    "a file of dynamic or sequence data",
                    "Give the power-flow case that it belongs to."),
            new Format(
                    "p|pkl|pickle",
                    "",
                    "a Python pickle",
                    "If it holds a pandapower network and you trust it, load it with from_pickle " + TO_JSON),
            new Format("nc|nc4", "", "a NetCDF file, as PyPSA saves a network", TO_FOLDER),
            new Format("h5|hdf5", "", "an HDF5 file, as PyPSA saves a network", TO_FOLDER),
            new Format(
                    "gridcal|veragrid",
                    "",
                    "a GridCal or VeraGrid file",
                    "Export it from that program as PSS/E RAW or CGMES."),
            new Format("sin", "", "a PSS SINCAL project", "Export it from SINCAL as CGMES or PSS/E RAW."),
            new Format(
                    "sxst", "", "a CYME study", "Convert it to OpenDSS, or export its nodes and sections as tables."),
            new Format("glm", "", "a GridLAB-D model", "Convert it to OpenDSS, or give its nodes and lines as tables."),
            new Format("cdf|cf", "", "a case in the IEEE Common Data Format", "Convert it with MATPOWER's cdf2mpc."),
            new Format(
                    "jiidm|biidm", "", "a PowSyBl network in JSON or binary form", "Export it from PowSyBl as XIIDM."),
            new Format(
                    "json",
                    "\"(baseMVA|per_unit|bus_i)\"|\"_module\"\\s*:\\s*\"numpy\"",
                    "a case of PowerModels or PYPOWER",
                    "Save it from that program as a MATPOWER .m file."),
            new Format(
                    "json",
                    "\"(sym_load|u_rated)\"",
                    "a data set of Power Grid Model",
                    "Give its nodes, lines and loads as tables."));

    private ForeignFormats() {}

    /** The error for a file that no importer reads, if its format is known. */
    public static Optional<InputException> refusal(Path file) throws IOException {
        for (Format format : FORMATS) {
            if (Names.extension(file).matches(format.extensions())
                    && Files.isRegularFile(file)
                    && Pattern.compile(format.sign()).matcher(start(file)).find()) {
                return Optional.of(refusal(file, format.name(), format.wayIn()));
            }
        }
        return Optional.empty();
    }

    /** Refuses the workbooks of pandapower and PyPSA, whose sheets have names like ours but other columns and units. */
    public static void refuseWorkbook(Path file, List<Sheet> sheets) throws InputException {
        Set<String> names = sheets.stream().map(Sheet::name).collect(Collectors.toSet());
        if (names.contains("bus") && (names.contains("dtypes") || names.contains("line_std_types"))) {
            throw refusal(file, "a pandapower workbook", "Load it with from_excel " + TO_JSON);
        }
        if (sheets.stream()
                .anyMatch(sheet -> sheet.name().equals("network")
                        && sheet.rows().stream().anyMatch(row -> row.cells().contains("pypsa_version")))) {
            throw refusal(file, "a PyPSA workbook", TO_FOLDER);
        }
    }

    /** Whether a JSON file holds a pandapower network. Before version 1.6.1 the file did not say so. */
    public static boolean isPandapowerJson(Path file) throws IOException {
        return PANDAPOWER.matcher(start(file)).find();
    }

    /** The ASCII characters at the start of a file, in whichever encoding it is. */
    public static String start(Path file) throws IOException {
        try (InputStream content = Files.newInputStream(file)) {
            return new String(content.readNBytes(START_BYTES), StandardCharsets.ISO_8859_1)
                    .replaceAll("[^\\x01-\\x7F]+", "");
        }
    }

    private static InputException refusal(Path file, String name, String wayIn) {
        return new InputException(Place.of(file), "this is " + name + ", which Gridhold does not read", wayIn);
    }
}
