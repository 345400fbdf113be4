package org.gridhold.study.run;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.SequencedSet;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A SHA-256 of what Java would serialise of an object, which is the same for equal content in any process. The
 * serialised bytes are not: they show which equal objects happen to be shared, and the order within hash tables.
 */
final class ContentHash {
    private static final Set<String> OWN_FORM = Set.of("writeObject", "writeReplace", "writeExternal");

    /** The serialised fields of a class; empty if it is one of Java's own, or decides its form for itself. */
    private static final ClassValue<Optional<List<Field>>> FIELDS = new ClassValue<>() {
        @Override
        protected Optional<List<Field>> computeValue(Class<?> type) {
            List<Class<?>> lineage = Stream.<Class<?>>iterate(
                            type, own -> own != Object.class && own != Record.class, Class::getSuperclass)
                    .toList();
            if (!Serializable.class.isAssignableFrom(type) || lineage.stream().anyMatch(ContentHash::hasOwnForm)) {
                return Optional.empty();
            }
            List<Field> fields = lineage.stream()
                    .filter(Serializable.class::isAssignableFrom)
                    .flatMap(own -> Stream.of(own.getDeclaredFields()).sorted(Comparator.comparing(Field::getName)))
                    .filter(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0)
                    .toList();
            fields.forEach(field -> field.setAccessible(true));
            return Optional.of(fields);
        }
    };

    private static final int LARGE = 1000;

    private final MessageDigest digest = Hashes.newDigest();
    private Map<Object, byte[]> known = new IdentityHashMap<>(4096);

    /** The large parts of the last value. A search hands over the same grid in round after round. */
    private Map<Object, byte[]> large = new IdentityHashMap<>();

    private Map<Object, byte[]> formerlyLarge = Map.of();

    /** In hexadecimal. The value must never change. One that cannot be serialised gives an {@link IllegalArgumentException}. */
    String of(Object value) {
        formerlyLarge = large;
        large = new IdentityHashMap<>();
        try {
            return HexFormat.of().formatHex(hash(value, 0));
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalArgumentException("the trials cannot be serialised: " + e, e);
        } finally {
            known = new IdentityHashMap<>(4096);
            formerlyLarge = Map.of();
        }
    }

    private static boolean hasOwnForm(Class<?> type) {
        return type.getModule().isNamed()
                || Stream.of(type.getDeclaredMethods()).map(Method::getName).anyMatch(OWN_FORM::contains);
    }

    private byte[] hash(Object value, int depth) throws IOException, ReflectiveOperationException {
        // While an object is being hashed, a reference back to it counts as its depth.
        byte[] hash =
                known.putIfAbsent(value, ByteBuffer.allocate(32).putInt(depth).array());
        if (hash == null) {
            int before = known.size();
            hash = value == null ? null : formerlyLarge.get(value);
            boolean remembered = hash != null;
            if (!remembered) {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream(512);
                write(new DataOutputStream(bytes), value, depth + 1);
                hash = digest.digest(bytes.toByteArray());
            }
            known.put(value, hash);
            if (remembered || known.size() - before > LARGE) {
                large.put(value, hash);
            }
        }
        return hash;
    }

    private void write(DataOutputStream out, Object value, int depth) throws IOException, ReflectiveOperationException {
        switch (value) {
            case null -> out.writeUTF("null");
            case Enum<?> constant -> out.writeUTF(constant.getDeclaringClass().getName() + "." + constant.name());
            case Map<?, ?> map -> {
                List<?> pairs = map.entrySet().stream()
                        .map(entry -> new Object[] {entry.getKey(), entry.getValue()})
                        .toList();
                write(out, "map", pairs, map instanceof SequencedMap, depth);
            }
            case Set<?> set -> write(out, "set", set, set instanceof SequencedSet, depth);
            case Collection<?> list -> write(out, "list", list, true, depth);
            case Object[] array -> write(out, "array", Arrays.asList(array), true, depth);
            case double[] numbers -> {
                ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
                bytes.asDoubleBuffer().put(numbers);
                out.writeUTF("doubles");
                out.write(bytes.array());
            }
            case int[] numbers -> {
                ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * numbers.length);
                bytes.asIntBuffer().put(numbers);
                out.writeUTF("ints");
                out.write(bytes.array());
            }
            case SweepPoints points -> write(out, "runs", points.values(), true, depth);
            default -> writeObject(out, value, depth);
        }
    }

    private void writeObject(DataOutputStream out, Object value, int depth)
            throws IOException, ReflectiveOperationException {
        Class<?> type = value.getClass();
        if (PlainData.writeSimple(out, value)) {
            out.writeUTF(type.getName());
        } else if (type.isHidden() && value instanceof Serializable) {
            // The name of a lambda's class differs from one process to the next; that of its method does not.
            Method replace = type.getDeclaredMethod("writeReplace");
            replace.setAccessible(true);
            SerializedLambda lambda = (SerializedLambda) replace.invoke(value);
            List<Object> captured = IntStream.range(0, lambda.getCapturedArgCount())
                    .mapToObj(lambda::getCapturedArg)
                    .toList();
            write(
                    out,
                    lambda.getImplClass() + lambda.getImplMethodName() + lambda.getImplMethodSignature(),
                    captured,
                    true,
                    depth);
        } else if (FIELDS.get(type).isPresent()) {
            List<Object> values = new ArrayList<>();
            for (Field field : FIELDS.get(type).get()) {
                values.add(field.get(value));
            }
            write(out, type.getName(), values, true, depth);
        } else {
            try (ObjectOutputStream serialised = new ObjectOutputStream(out)) {
                serialised.writeObject(value);
            }
        }
    }

    private void write(DataOutputStream out, String kind, Collection<?> items, boolean ordered, int depth)
            throws IOException, ReflectiveOperationException {
        out.writeUTF(kind);
        if (ordered) {
            for (Object item : items) {
                // Most items are numbers, which are shorter than their hash.
                if (item instanceof Double number) {
                    out.writeBoolean(true);
                    out.writeDouble(number);
                } else {
                    out.writeBoolean(false);
                    out.write(hash(item, depth));
                }
            }
            return;
        }
        List<byte[]> hashes = new ArrayList<>();
        for (Object item : items) {
            hashes.add(hash(item, depth));
        }
        hashes.sort(Arrays::compare);
        for (byte[] hash : hashes) {
            out.write(hash);
        }
    }
}
