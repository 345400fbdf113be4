package org.gridhold.generator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.codegen.ecore.generator.Generator;
import org.eclipse.emf.codegen.ecore.generator.GeneratorAdapterFactory;
import org.eclipse.emf.codegen.ecore.genmodel.GenJDKLevel;
import org.eclipse.emf.codegen.ecore.genmodel.GenModel;
import org.eclipse.emf.codegen.ecore.genmodel.GenModelFactory;
import org.eclipse.emf.codegen.ecore.genmodel.GenModelPackage;
import org.eclipse.emf.codegen.ecore.genmodel.GenPackage;
import org.eclipse.emf.codegen.ecore.genmodel.generator.GenBaseGeneratorAdapter;
import org.eclipse.emf.codegen.ecore.genmodel.generator.GenModelGeneratorAdapterFactory;
import org.eclipse.emf.common.util.BasicMonitor;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.plugin.EcorePlugin;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.Diagnostician;
import org.eclipse.emf.ecore.xmi.impl.EcoreResourceFactoryImpl;

/** Writes the model bundle's {@code src-gen} folder from {@code grid.ecore}, with no Eclipse running. */
public final class ModelGenerator {
    private static final String PROJECT = "org.gridhold.model";

    private ModelGenerator() {}

    /** Takes the model bundle's folder. */
    public static void main(String[] args) throws IOException {
        Path bundle = Path.of(args[0]).toAbsolutePath();
        Path scratch = bundle.resolve("target/generator");
        deleteTree(scratch);
        // The generator also writes a manifest and build files of its own, so it works in a scratch folder.
        EcorePlugin.getPlatformResourceMap().put(PROJECT, URI.createFileURI(scratch + "/"));
        GeneratorAdapterFactory.Descriptor.Registry.INSTANCE.addDescriptor(
                GenModelPackage.eNS_URI, GenModelGeneratorAdapterFactory.DESCRIPTOR);

        GenModel model = genModel(bundle.resolve("model/grid.ecore"));
        Generator generator = new Generator();
        generator.setInput(model);
        require(generator.generate(model, GenBaseGeneratorAdapter.MODEL_PROJECT_TYPE, new BasicMonitor()));

        deleteTree(bundle.resolve("src-gen"));
        Files.move(scratch.resolve("src-gen"), bundle.resolve("src-gen"));
    }

    private static GenModel genModel(Path ecore) {
        ResourceSet resources = new ResourceSetImpl();
        resources.getResourceFactoryRegistry().getExtensionToFactoryMap().put("*", new EcoreResourceFactoryImpl());
        EPackage grid = (EPackage) resources
                .getResource(URI.createFileURI(ecore.toString()), true)
                .getContents()
                .getFirst();
        require(Diagnostician.INSTANCE.validate(grid));

        GenModel model = GenModelFactory.eINSTANCE.createGenModel();
        resources
                .createResource(URI.createPlatformResourceURI(PROJECT + "/grid.genmodel", true))
                .getContents()
                .add(model);
        model.setModelName("Grid");
        model.setModelDirectory("/" + PROJECT + "/src-gen");
        model.setComplianceLevel(GenJDKLevel.JDK210_LITERAL);
        model.setRootExtendsClass("org.eclipse.emf.ecore.impl.MinimalEObjectImpl$Container");
        model.setImportOrganizing(true);
        model.setUpdateClasspath(false);
        // Tables and forms show the model's documentation as their help.
        model.setSuppressGenModelAnnotations(false);
        model.initialize(List.of(grid));
        GenPackage generated = model.getGenPackages().getFirst();
        generated.setPrefix("Grid");
        generated.setBasePackage("org.gridhold");
        generated.setLoadInitialization(false);
        model.setCanGenerate(true);
        return model;
    }

    private static void require(Diagnostic diagnostic) {
        if (diagnostic.getSeverity() >= Diagnostic.ERROR) {
            throw new IllegalStateException(diagnostic.toString());
        }
    }

    private static void deleteTree(Path root) throws IOException {
        if (Files.exists(root)) {
            try (Stream<Path> paths = Files.walk(root)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}
