package org.gridhold.cli.start;

import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** Java leaves classes in the format of Java 5 out of a linked archive. Picocli's are such, and every command needs them. */
final class OldClasses {
    private OldClasses() {}

    /** The same class in the format of Java 6, which adds only the stack map frames. */
    static byte[] upgrade(byte[] content) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
            @Override
            protected ClassLoader getClassLoader() {
                return OldClasses.class.getClassLoader();
            }
        };
        new ClassReader(content)
                .accept(
                        new ClassVisitor(Opcodes.ASM9, writer) {
                            @Override
                            public void visit(
                                    int version,
                                    int access,
                                    String name,
                                    String signature,
                                    String parent,
                                    String[] interfaces) {
                                super.visit(
                                        Math.max(version, Opcodes.V1_6), access, name, signature, parent, interfaces);
                            }
                        },
                        0);
        return writer.toByteArray();
    }
}
