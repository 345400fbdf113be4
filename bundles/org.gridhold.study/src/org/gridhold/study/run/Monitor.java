package org.gridhold.study.run;

/** The user's side of a run. Any thread may call it. */
public interface Monitor {
    /** Shows nothing and never cancels. */
    Monitor SILENT = new Monitor() {
        @Override
        public void progress(String activity, double share) {
            // Nobody is watching.
        }

        @Override
        public boolean isCancelled() {
            return false;
        }
    };

    /** What is going on, and the share of the whole study that is done. It may be called very often. */
    void progress(String activity, double share);

    boolean isCancelled();
}
