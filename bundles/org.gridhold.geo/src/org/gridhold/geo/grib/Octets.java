package org.gridhold.geo.grib;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** A section of a GRIB message. Its octets are counted from 1, as in the WMO's manual, and a sign is a bit of its own. */
record Octets(ByteBuffer bytes) {
    int length() {
        return bytes.limit();
    }

    int at(int octet) {
        return bytes.get(octet - 1) & 0xFF;
    }

    long unsigned(int first, int last) {
        long value = 0;
        for (int octet = first; octet <= last; octet++) {
            value = value << 8 | at(octet);
        }
        return value;
    }

    long signed(int first, int last) {
        long sign = 1L << 8 * (last - first + 1) - 1;
        long value = unsigned(first, last);
        return (value & sign) == 0 ? value : sign - value;
    }

    /** A scale factor of one octet, and the four octets of the value that it scales. */
    double scaled(int factor) {
        return unsigned(factor + 1, factor + 4) / Math.pow(10, signed(factor, factor));
    }

    /** A year of two octets, and then the month, day, hour, minute and second. */
    Instant time(int first) {
        return LocalDateTime.of(
                        (int) unsigned(first, first + 1),
                        at(first + 2),
                        at(first + 3),
                        at(first + 4),
                        at(first + 5),
                        at(first + 6))
                .toInstant(ZoneOffset.UTC);
    }
}
