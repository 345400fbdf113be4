package org.gridhold.study.run;

import java.util.Map;
import org.gridhold.api.InputException;

/** An executor on other machines, which holds a connection until it is closed. */
public interface Cluster extends TrialExecutor, AutoCloseable {
    /** Connects to a cluster. An optional part of the product offers one, as a Java service. */
    interface Connector {
        Cluster connect(String master, Map<String, String> settings) throws InputException;
    }

    @Override
    void close();
}
