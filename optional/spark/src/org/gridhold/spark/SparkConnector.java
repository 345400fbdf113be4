package org.gridhold.spark;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.study.run.Cluster;

/** Starts a Spark application that carries all the bundles on the class path to its executors. */
public final class SparkConnector implements Cluster.Connector {
    private static final String STANDALONE = "spark://";
    private static final int CONNECT_MILLIS = 8000;
    private static final Place OPTION = new Place("--master", 0);

    @Override
    public Cluster connect(String master, Map<String, String> settings) throws InputException {
        // Spark itself would try for a minute, and then leave the first job waiting.
        if (master.startsWith(STANDALONE)
                && Stream.of(master.substring(STANDALONE.length()).split(","))
                        .parallel()
                        .noneMatch(SparkConnector::answers)) {
            throw new InputException(
                    OPTION,
                    "no Spark master answers at " + master,
                    "Check the host and the port, and that the master is running.");
        }
        SparkConf conf = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "Gridhold")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false");
        settings.forEach(conf::set);
        if (master.startsWith("local")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1");
        }
        JavaSparkContext spark;
        try {
            spark = new JavaSparkContext(conf);
        } catch (Exception e) {
            // Scala throws checked exceptions that it does not declare.
            throw new InputException(
                    OPTION,
                    "Spark did not start: " + e.getMessage(),
                    "Check the master's URL and the --conf settings. GRIDHOLD_OPTS=-Dgridhold.spark.log=warn shows Spark's log.");
        }
        if (!master.startsWith("local[")
                && !master.equals("local")
                && SparkConnector.class.getClassLoader() instanceof URLClassLoader bundles) {
            Stream.of(bundles.getURLs()).map(URL::toString).forEach(spark::addJar);
        }
        return new SparkCluster(spark);
    }

    private static boolean answers(String address) {
        int colon = address.lastIndexOf(':');
        try (Socket socket = new Socket()) {
            socket.connect(
                    new InetSocketAddress(address.substring(0, colon), Integer.parseInt(address.substring(colon + 1))),
                    CONNECT_MILLIS);
            return true;
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            return false;
        }
    }
}
