package org.gridhold.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class NoDisplayTest {
    @Test
    @EnabledOnOs(OS.LINUX)
    void theWorkbenchSaysSoInALineAndPointsToRun(@TempDir Path folder) throws Exception {
        Assumptions.assumeTrue(System.getenv("WAYLAND_DISPLAY") == null, "a Wayland session has a display");
        for (String[] args : new String[][] {{}, {"some.grid"}}) {
            Launcher.Ending ending = Launcher.in(folder).run(args);
            assertThat(ending.status()).isEqualTo(2);
            assertThat(ending.err()).hasLineCount(1).contains("display", "gridhold run");
        }
    }
}
