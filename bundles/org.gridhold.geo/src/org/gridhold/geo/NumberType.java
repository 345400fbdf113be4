package org.gridhold.geo;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Stream;

/** How a binary file stores one number. */
public enum NumberType {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    INT64(8),
    FLOAT32(4),
    FLOAT64(8);

    private final int bytes;

    NumberType(int bytes) {
        this.bytes = bytes;
    }

    /** The type of this size and kind, if there is one. */
    public static Optional<NumberType> of(int bytes, boolean floating, boolean signed) {
        return Stream.of(values())
                .filter(type -> type.bytes == bytes
                        && type.name().startsWith(floating ? "FLOAT" : signed || bytes == 8 ? "INT" : "UINT"))
                .findFirst();
    }

    public int bytes() {
        return bytes;
    }

    /** Reads the number at a buffer's position, and moves on. */
    public double read(ByteBuffer buffer) {
        return switch (this) {
            case INT8 -> buffer.get();
            case UINT8 -> buffer.get() & 0xFF;
            case INT16 -> buffer.getShort();
            case UINT16 -> buffer.getShort() & 0xFFFF;
            case INT32 -> buffer.getInt();
            case UINT32 -> buffer.getInt() & 0xFFFF_FFFFL;
            case INT64 -> buffer.getLong();
            case FLOAT32 -> buffer.getFloat();
            case FLOAT64 -> buffer.getDouble();
        };
    }
}
