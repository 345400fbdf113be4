package org.gridhold.milp;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.NativeLibrary;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class NativeOutputTest {
    /** Solves, and then prints as HiGHS does and as Java does. */
    public static void main(String[] args) {
        Model model = new Model();
        model.binary(-1);
        double objective = new Milp(model).solve(Limits.of(0, 60, () -> false)).objective();
        NativeLibrary.getProcess().getFunction("puts").invokeInt(new Object[] {"a stray line"});
        System.out.print(objective);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onlyJavaReachesStandardOutput() throws Exception {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--enable-native-access=ALL-UNNAMED",
                        "-cp",
                        System.getProperty("java.class.path"),
                        NativeOutputTest.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(new String(child.getInputStream().readAllBytes(), StandardCharsets.US_ASCII))
                .isEqualTo("-1.0");
        assertThat(child.waitFor()).isZero();
    }
}
