package org.gridhold.milp;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;

/**
 * HiGHS 1.12 prints a debugging line whenever it repairs a solution, whatever its options say, and that would spoil a result on
 * standard output. Java writes to the file descriptor and not to C's stream, so the stream alone can be sent elsewhere.
 */
final class NativeOutput {
    private NativeOutput() {}

    /** Windows has no variable for the stream, and is left as it is. */
    static void discard() {
        if (!Platform.isWindows()) {
            NativeLibrary process = NativeLibrary.getProcess();
            Pointer sink = process.getFunction("fopen").invokePointer(new Object[] {"/dev/null", "w"});
            if (sink != null) {
                process.getGlobalVariableAddress(Platform.isMac() ? "__stdoutp" : "stdout")
                        .setPointer(0, sink);
            }
        }
    }
}
