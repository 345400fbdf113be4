package org.gridhold.storm.risk;

import java.util.List;
import java.util.stream.Collectors;
import org.gridhold.api.result.Table;
import org.gridhold.network.Network;

/** A peril in one step of one realisation. */
public record Threat(Peril peril, double probability) {
    /** The threats as a table. */
    public static Table table(List<Threat> threats, Network network) {
        return Table.of("vulnerable", "Vulnerable assets", threats)
                .text("id", "Asset", threat -> threat.peril.name(network))
                .text(
                        "buses",
                        "At buses",
                        threat -> threat.peril
                                .buses(network)
                                .distinct()
                                .mapToObj(network.buses().ids()::get)
                                .collect(Collectors.joining(" ")))
                .number("probability", "Chance of failing", "", Threat::probability)
                .build();
    }
}
