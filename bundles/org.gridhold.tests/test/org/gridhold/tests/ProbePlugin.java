package org.gridhold.tests;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ContributorFactorySimple;
import org.gridhold.api.Analysis;
import org.gridhold.api.AnalysisInput;
import org.gridhold.api.Computation;
import org.gridhold.api.GridData;
import org.gridhold.api.format.ImportContext;
import org.gridhold.api.format.Importer;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.parameter.Bounds;
import org.gridhold.api.parameter.CommonParameters;
import org.gridhold.api.parameter.Condition;
import org.gridhold.api.parameter.Configurable;
import org.gridhold.api.parameter.Configured;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.api.result.Indicator;
import org.gridhold.model.Bus;
import org.gridhold.model.GridFactory;
import org.gridhold.study.registry.Registry;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A stranger's plug-in, which is in the registry while the tests of one class run. */
public final class ProbePlugin implements BeforeAllCallback, AfterAllCallback {
    static final String ID = "org.example.probe";

    private static final String EXTENSIONS = """
            <?xml version="1.0"?>
            <?eclipse version="3.4"?>
            <plugin>
              <extension point="org.gridhold.api.analyses">
                <analysis id="probe" name="Probe" category="Tests" description="Echoes." class="CLASS$Echo"/>
                <analysis id="reliability" name="Namesake" category="Tests" description="Echoes." class="CLASS$Echo"/>
              </extension>
              <extension point="org.gridhold.api.policies">
                <policy id="wait" name="Wait" description="Does nothing." class="CLASS$Wait"/>
                <policy id="probe" name="Split" description="Splits the grid." class="CLASS$Split"/>
              </extension>
              <extension point="org.gridhold.api.formats">
                <importer id="probe-format" name="Probe" extensions="probe" description="Makes buses." class="CLASS$Buses"/>
              </extension>
            </plugin>
            """.replace("CLASS", ProbePlugin.class.getName());

    /** A format with options, which reads a second file. */
    public static final class Buses implements Importer {
        private static final Parameter<Integer> COUNT =
                Parameter.whole("import.buses", "Buses", Bounds.POSITIVE).withDefault(2);
        private static final Parameter<Double> KV =
                Parameter.real("import.kv", "Voltage", "kV", Bounds.POSITIVE).withDefault(11.0);

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(COUNT, KV);
        }

        @Override
        public void read(Path source, ImportContext context) {
            context.alsoRead(source.resolveSibling("beside.txt"));
            for (int i = 0; i < context.parameters().get(COUNT); i++) {
                Bus bus = GridFactory.eINSTANCE.createBus();
                bus.setId("b" + i);
                bus.setNominalKv(context.parameters().get(KV));
                context.grid().getBuses().add(bus);
            }
        }
    }

    /** The kind of policy that the analysis takes. */
    public interface Policy extends Configurable {
        double threshold(Parameters parameters);
    }

    /** A policy with no parameters. */
    public static final class Wait implements Policy {
        @Override
        public List<Parameter<?>> parameters() {
            return List.of();
        }

        @Override
        public double threshold(Parameters parameters) {
            return 0;
        }
    }

    /** A policy with an alias and a condition. */
    public static final class Split implements Policy {
        private static final Parameter<Double> THRESHOLD = real("threshold", 1).withAlias("limit");
        private static final Parameter<Boolean> EARLY = Parameter.flag("early", "Early", false);
        private static final Parameter<Double> LEAD = real("lead_h", 1).when(Condition.is(EARLY, true));

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(THRESHOLD, EARLY, LEAD);
        }

        @Override
        public double threshold(Parameters parameters) {
            return parameters.get(THRESHOLD);
        }
    }

    /** Gives its parameters back as indicators. It reads storage only with cascades. */
    public static final class Echo implements Analysis {
        private static final Parameter<Boolean> CASCADES = Parameter.flag("cascades", "Cascades", false);
        private static final Parameter<Double> TRIP =
                real("cascade.trip_factor", 1).when(Condition.is(CASCADES, true));
        private static final Parameter<Configured<Policy>> POLICY =
                Parameter.extension("policy", "Operating policy", "policies", Policy.class, "wait");
        private static final Parameter<HazardField> HAZARD =
                Parameter.hazard("wind-series").optional("none").when(Condition.is(CASCADES, true));

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(CommonParameters.VALUE_OF_LOST_LOAD, TRIP, CASCADES, POLICY, HAZARD);
        }

        @Override
        public Set<GridData> reads(Parameters parameters) {
            return parameters.get(CASCADES)
                    ? EnumSet.allOf(GridData.class)
                    : EnumSet.complementOf(EnumSet.of(GridData.STORAGE));
        }

        @Override
        public Computation prepare(AnalysisInput input) {
            Configured<Policy> policy = input.parameters().get(POLICY);
            return context -> {
                context.add(
                        Indicator.of("voll", "Value", input.parameters().get(CommonParameters.VALUE_OF_LOST_LOAD), ""));
                context.add(Indicator.of(
                        "threshold", policy.name(), policy.contribution().threshold(policy.parameters()), ""));
            };
        }
    }

    private static Parameter<Double> real(String key, double defaultValue) {
        return Parameter.real(key, "Number", "", Bounds.NON_NEGATIVE).withDefault(defaultValue);
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        Registry.extensions()
                .addContribution(
                        new ByteArrayInputStream(EXTENSIONS.getBytes(StandardCharsets.UTF_8)),
                        ContributorFactorySimple.createContributor(ID),
                        false,
                        ID,
                        null,
                        null);
    }

    @Override
    public void afterAll(ExtensionContext context) {
        Stream.of(Registry.extensions().getExtensions(ID))
                .forEach(extension -> Registry.extensions().removeExtension(extension, null));
    }
}
