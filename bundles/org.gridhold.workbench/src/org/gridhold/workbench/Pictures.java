package org.gridhold.workbench;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.gridhold.api.InputException;
import org.gridhold.api.Problem;
import org.gridhold.model.io.AtomicFiles;
import org.gridhold.tables.Names;

/** Saves what a control shows as an image. */
public final class Pictures {
    private Pictures() {}

    /** Asks where, and saves. */
    public static void export(Control control, String name) {
        ImageData picture = of(control);
        FileDialog dialog = new FileDialog(control.getShell(), SWT.SAVE);
        dialog.setText("Save Image");
        dialog.setFilterExtensions(new String[] {"*.png"});
        dialog.setFileName(Names.normalise(name) + ".png");
        dialog.setOverwrite(true);
        String target = dialog.open();
        if (target == null) {
            return;
        }
        ImageLoader loader = new ImageLoader();
        loader.data = new ImageData[] {picture};
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        loader.save(png, SWT.IMAGE_PNG);
        try {
            AtomicFiles.write(Path.of(target), png.toByteArray());
        } catch (IOException e) {
            Messages.refuse("Cannot save the image", new InputException(Problem.of(Path.of(target), "write", e)));
        }
    }

    public static ImageData of(Control control) {
        Image image = new Image(control.getDisplay(), control.getSize().x, control.getSize().y);
        GC gc = new GC(image);
        try {
            control.print(gc);
            return image.getImageData();
        } finally {
            gc.dispose();
            image.dispose();
        }
    }
}
