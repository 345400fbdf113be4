package org.gridhold.formats.powsybl;

import java.util.function.Consumer;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOPLogger;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/** The SLF4J log inside this bundle. PowSyBl's converters say only there what they drop or change, so an import listens. */
public final class ConverterLog implements SLF4JServiceProvider {
    private static final ThreadLocal<Consumer<String>> LISTENER = new ThreadLocal<>();

    /** Does some work, and hands each warning that PowSyBl logs on this thread meanwhile to a listener. */
    static void listen(Consumer<String> listener, Runnable work) {
        LISTENER.set(listener);
        try {
            work.run();
        } finally {
            LISTENER.remove();
        }
    }

    @Override
    public ILoggerFactory getLoggerFactory() {
        // The configuration's warnings are about PowSyBl's installation, and not about the file.
        return name ->
                name.startsWith("com.powsybl") && !name.contains(".config.") ? new Warnings() : NOPLogger.NOP_LOGGER;
    }

    @Override
    public IMarkerFactory getMarkerFactory() {
        return new BasicMarkerFactory();
    }

    @Override
    public MDCAdapter getMDCAdapter() {
        return new NOPMDCAdapter();
    }

    @Override
    public String getRequestedApiVersion() {
        return "2.0.99";
    }

    @Override
    public void initialize() {
        // There is nothing to set up.
    }

    private static final class Warnings extends LegacyAbstractLogger {
        @Override
        public boolean isTraceEnabled() {
            return false;
        }

        @Override
        public boolean isDebugEnabled() {
            return false;
        }

        @Override
        public boolean isInfoEnabled() {
            return false;
        }

        @Override
        public boolean isWarnEnabled() {
            return LISTENER.get() != null;
        }

        @Override
        public boolean isErrorEnabled() {
            return isWarnEnabled();
        }

        @Override
        protected String getFullyQualifiedCallerName() {
            return null;
        }

        @Override
        protected void handleNormalizedLoggingCall(
                Level level, Marker marker, String pattern, Object[] arguments, Throwable cause) {
            // The UCTE reader gives an id in place of a pattern, and its message among the arguments.
            String whole = arguments == null || String.valueOf(pattern).contains("{}")
                    ? pattern
                    : pattern + ": {}".repeat(arguments.length);
            LISTENER.get().accept(String.valueOf(MessageFormatter.basicArrayFormat(whole, arguments)));
        }
    }
}
