package org.gridhold.geo;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.zip.ZipException;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;

/** A binary file of any size, read piece by piece. A piece that lies beyond its end is reported, and never allocated. */
public final class BinaryFile implements AutoCloseable {
    /** No single piece of a sound file is larger. */
    public static final int LARGEST_PIECE = 1 << 28;

    private static final int BLOCK = 1 << 13;

    /**
     * Reads something from an open file.
     *
     * @param <T> what is read
     */
    @FunctionalInterface
    public interface Reading<T> {
        T from(BinaryFile file) throws InputException, IOException;
    }

    private final Path path;
    private final FileChannel channel;
    private final long size;
    private final ByteBuffer block = ByteBuffer.allocate(BLOCK).limit(0);
    private long blockStart;

    private BinaryFile(Path path) throws IOException {
        this.path = path;
        channel = FileChannel.open(path);
        size = channel.size();
    }

    /** Opens a file, reads from it and closes it. Whatever a parser trips over is reported as damage to the file. */
    public static <T> T read(Path path, Reading<T> reading) throws InputException {
        try (BinaryFile file = new BinaryFile(path)) {
            return reading.from(file);
        } catch (EOFException | ZipException e) {
            throw damaged(path, "its compressed data cannot be unpacked");
        } catch (IOException e) {
            throw new InputException(Problem.of(path, "read", e));
        } catch (IndexOutOfBoundsException
                | BufferUnderflowException
                | ArithmeticException
                | NegativeArraySizeException
                | IllegalArgumentException
                | DateTimeException e) {
            throw damaged(path, "its parts do not fit together");
        }
    }

    public Path path() {
        return path;
    }

    public long size() {
        return size;
    }

    /** Whether the file begins with these characters of ISO 8859-1. */
    public boolean startsWith(String mark) throws InputException, IOException {
        return size >= mark.length() && text(0, mark.length()).equals(mark);
    }

    /** Some bytes as ISO 8859-1. */
    public String text(long position, int length) throws InputException, IOException {
        return new String(piece(position, length).array(), StandardCharsets.ISO_8859_1);
    }

    /** A new big-endian buffer with a piece of the file. */
    public ByteBuffer piece(long position, long length) throws InputException, IOException {
        require(position, length);
        if (length > LARGEST_PIECE) {
            throw damaged("one of its parts claims " + length + " bytes");
        }
        return fill(ByteBuffer.allocate((int) length), position);
    }

    /** A buffer that stands at a position and holds at least 8 bytes, or the rest of the file. It is reused by the next call. */
    public ByteBuffer at(long position, ByteOrder order) throws InputException, IOException {
        require(position, 1);
        if (position < blockStart || Math.min(size, position + Long.BYTES) > blockStart + block.limit()) {
            blockStart = position;
            fill(block.clear().limit((int) Math.min(BLOCK, size - position)), position);
        }
        return block.order(order).position((int) (position - blockStart));
    }

    /** A stream of a piece that may be too large to hold. It needs no closing. */
    public InputStream stream(long position, long length) throws InputException {
        require(position, length);
        return new BufferedInputStream(
                new InputStream() {
                    private long next = position;

                    @Override
                    public int read() throws IOException {
                        byte[] one = new byte[1];
                        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
                    }

                    @Override
                    public int read(byte[] into, int offset, int most) throws IOException {
                        int wanted = (int) Math.min(most, position + length - next);
                        int count = wanted == 0 ? -1 : channel.read(ByteBuffer.wrap(into, offset, wanted), next);
                        next += Math.max(0, count);
                        return count;
                    }
                },
                BLOCK);
    }

    /** Refuses the file unless it holds this piece. */
    public void require(long position, long length) throws InputException {
        if (position < 0 || length < 0 || length > size - position) {
            throw damaged("it has " + size + " bytes, and refers to data beyond them");
        }
    }

    /** The error for a file that breaks the rules of its format. */
    public InputException damaged(String cause) {
        return damaged(path, cause);
    }

    /** The error for a sound file that uses something that is not read. */
    public InputException unsupported(String what, String remedy) {
        return new InputException(Place.of(path), what + ", which Gridhold does not read", remedy);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private static InputException damaged(Path path, String cause) {
        return new InputException(
                Place.of(path), "the file is cut off or damaged: " + cause, "Download or copy it again.");
    }

    private ByteBuffer fill(ByteBuffer buffer, long position) throws IOException {
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, position + buffer.position()) < 0) {
                throw new EOFException();
            }
        }
        return buffer.flip();
    }
}
