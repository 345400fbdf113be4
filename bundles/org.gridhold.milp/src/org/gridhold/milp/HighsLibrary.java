package org.gridhold.milp;

import com.sun.jna.Callback;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Map;

/**
 * The C interface of the HiGHS that OR-Tools ships; each name stands for {@code Highs_name}. OR-Tools' own Java layer
 * cannot interrupt HiGHS, keep its basis between solves or keep it off standard output, and this can.
 */
interface HighsLibrary extends Library {
    /** What HiGHS calls during a search. */
    interface Listener extends Callback {
        void invoke(int kind, Pointer message, Pointer out, Pointer in, Pointer unused);
    }

    Pointer create();

    void destroy(Pointer highs);

    int setStringOptionValue(Pointer highs, String option, String value);

    int addCols(
            Pointer highs,
            int count,
            double[] cost,
            double[] lower,
            double[] upper,
            int entries,
            int[] start,
            int[] index,
            double[] value);

    int addRows(
            Pointer highs,
            int count,
            double[] lower,
            double[] upper,
            int entries,
            int[] start,
            int[] index,
            double[] value);

    int changeColsBoundsByRange(Pointer highs, int first, int last, double[] lower, double[] upper);

    int changeColBounds(Pointer highs, int variable, double lower, double upper);

    int changeColsCostByRange(Pointer highs, int first, int last, double[] cost);

    int changeRowsBoundsByRange(Pointer highs, int first, int last, double[] lower, double[] upper);

    int changeColsIntegralityBySet(Pointer highs, int count, int[] variables, int[] kinds);

    int setSparseSolution(Pointer highs, int count, int[] variables, double[] values);

    int run(Pointer highs);

    int clearSolver(Pointer highs);

    int getModelStatus(Pointer highs);

    int getSolution(Pointer highs, double[] values, double[] reducedCosts, double[] activities, double[] duals);

    double getObjectiveValue(Pointer highs);

    int getDoubleInfoValue(Pointer highs, String name, double[] value);

    int getIntInfoValue(Pointer highs, String name, int[] value);

    int setCallback(Pointer highs, Listener listener, Pointer unused);

    int startCallback(Pointer highs, int kind);

    Pointer getCallbackDataOutItem(Pointer out, String name);

    int passColName(Pointer highs, int variable, String name);

    int writeModel(Pointer highs, String file);

    /** Loads this platform's library from its fragment, by way of a private file, so that the installation stays untouched. */
    static HighsLibrary load() {
        String resource = "/ortools-" + Platform.RESOURCE_PREFIX + "/"
                + (Platform.isWindows() ? "highs.dll" : Platform.isMac() ? "libhighs.1.dylib" : "libhighs.so.1");
        try (InputStream bytes = HighsLibrary.class.getResourceAsStream(resource)) {
            if (bytes == null) {
                throw new IllegalStateException("this installation has no solver for " + Platform.RESOURCE_PREFIX);
            }
            File file = Files.createTempFile("gridhold-highs", resource.replaceFirst(".*highs", ""))
                    .toFile();
            try (OutputStream copy = new FileOutputStream(file)) {
                bytes.transferTo(copy);
            }
            try {
                FunctionMapper names = (library, method) -> "Highs_" + method.getName();
                return Native.load(file.getAbsolutePath(), HighsLibrary.class, Map.of(OPTION_FUNCTION_MAPPER, names));
            } finally {
                // Windows keeps a loaded library locked.
                if (!file.delete()) {
                    file.deleteOnExit();
                }
            }
        } catch (IOException | UnsatisfiedLinkError e) {
            throw new IllegalStateException(
                    "the solver could not be loaded from the folder for temporary files (" + e.getMessage()
                            + "); choose another with GRIDHOLD_OPTS=-Djava.io.tmpdir=FOLDER",
                    e);
        }
    }
}
