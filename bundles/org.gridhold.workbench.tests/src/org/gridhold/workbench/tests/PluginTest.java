package org.gridhold.workbench.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.eclipse.swt.widgets.Table;
import org.gridhold.api.result.Chart;
import org.gridhold.study.registry.Registry;
import org.gridhold.workbench.Workspace;
import org.gridhold.workbench.app.PluginsDialog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginTest extends Ui {
    private static boolean isOffered() {
        return Registry.analyses().stream().anyMatch(analysis -> analysis.id().equals("visitor"));
    }

    @Test
    void anInstalledPluginRunsAtOnceAndGoesWhenRemoved(@TempDir Path folder) throws Exception {
        Path jar = folder.resolve("visitor.jar");
        String headers =
                "Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-SymbolicName: com.example.visitor;singleton:=true\nBundle-Version: 1.0.0\nRequire-Bundle: org.gridhold.workbench.tests\n";
        try (JarOutputStream out = new JarOutputStream(
                Files.newOutputStream(jar),
                new Manifest(new ByteArrayInputStream(headers.getBytes(StandardCharsets.UTF_8))))) {
            out.putNextEntry(new JarEntry("plugin.xml"));
            out.write(
                    ("<plugin><extension point='org.gridhold.api.analyses'><analysis id='visitor' name='Visitor' class='"
                                    + Probe.class.getName() + "'/></extension></plugin>")
                            .getBytes(StandardCharsets.UTF_8));
        }
        PluginsDialog dialog =
                new PluginsDialog(Workspace.page().getWorkbenchWindow().getShell());
        dialog.setBlockOnOpen(false);
        dialog.open();
        dialog.install(jar);
        Table table = all(dialog.getShell(), Table.class).getFirst();
        await("the plug-in", () -> table.getItemCount() == 1 && isOffered());
        assertThat(run(study("visitor", "")).result().base().parts(Chart.class)).isNotEmpty();

        table.setSelection(0);
        press(dialog.getShell(), "&Remove");
        await("its removal", () -> table.getItemCount() == 0 && !isOffered());
        dialog.close();
    }
}
