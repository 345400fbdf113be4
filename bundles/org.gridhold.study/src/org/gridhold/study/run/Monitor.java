package org.gridhold.study.run;

/** The user's side of a run. Any thread may call it. */
public interface Monitor {
    /** Shows nothing and never cancels. */
    Monitor SILENT = new Monitor() {
        @Override
        public void progress(Progress progress) {
            // Nobody is watching.
        }

        @Override
        public boolean isCancelled() {
            return false;
        }
    };

    /** It may be called very often, and must return at once. */
    void progress(Progress progress);

    boolean isCancelled();
}
