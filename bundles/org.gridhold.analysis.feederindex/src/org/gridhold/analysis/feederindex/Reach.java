package org.gridhold.analysis.feederindex;

import java.util.Arrays;

/**
 * How many load nodes a generator can be expected to reach, in each of the three path forms.
 *
 * @param overOne how many of its paths have probabilities that sum past 1
 */
record Reach(double sum, double clipped, double product, int overOne) {
    /** How the failure probabilities along a path become its chance of survival. */
    enum Form {
        CLIPPED,
        SUM,
        PRODUCT
    }

    /** From a node, along paths that go upstream as well as down. */
    static Reach from(StormFeeder feeder, int start) {
        int[] parent = feeder.parent();
        double[] failure = feeder.failure();
        double[] added = new double[feeder.size()];
        double[] survives = new double[feeder.size()];
        Arrays.fill(added, Double.NaN);
        added[start] = 0;
        survives[start] = 1;
        for (int node = start; parent[node] >= 0; node = parent[node]) {
            added[parent[node]] = added[node] + failure[node];
            survives[parent[node]] = survives[node] * (1 - failure[node]);
        }
        double sum = 0;
        double clipped = 0;
        double product = 0;
        int overOne = 0;
        for (int node = 0; node < feeder.size(); node++) {
            // Nodes of another supply point have no path, and stay NaN.
            if (Double.isNaN(added[node]) && parent[node] >= 0) {
                added[node] = added[parent[node]] + failure[node];
                survives[node] = survives[parent[node]] * (1 - failure[node]);
            }
            if (feeder.peakKw()[node] > 0 && !Double.isNaN(added[node])) {
                sum += 1 - added[node];
                clipped += Math.max(0, 1 - added[node]);
                product += survives[node];
                overOne += added[node] > 1 ? 1 : 0;
            }
        }
        return new Reach(sum, clipped, product, overOne);
    }

    double nodes(Form form) {
        return switch (form) {
            case SUM -> sum;
            case CLIPPED -> clipped;
            case PRODUCT -> product;
        };
    }
}
