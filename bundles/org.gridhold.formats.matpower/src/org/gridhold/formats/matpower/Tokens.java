package org.gridhold.formats.matpower;

import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.formats.matpower.Lexer.Kind;
import org.gridhold.formats.matpower.Lexer.Token;

/** A cursor over the tokens of one file, which sees one ahead. */
final class Tokens {
    private final Lexer lexer;
    private final Place file;
    private Token current;
    private Token following;

    Tokens(String text, Place file) {
        this.file = file;
        lexer = new Lexer(text);
        current = lexer.next();
        following = lexer.next();
    }

    Token peek() {
        return current;
    }

    Token peekSecond() {
        return following;
    }

    Token take() {
        Token taken = current;
        current = following;
        following = lexer.next();
        return taken;
    }

    boolean accept(String symbol) {
        boolean there = current.is(symbol);
        if (there) {
            take();
        }
        return there;
    }

    void expect(String symbol) throws InputException {
        if (!accept(symbol)) {
            throw unexpected();
        }
    }

    /** A name with its fields, such as {@code mpc.bus}. */
    String name() throws InputException {
        StringBuilder name = new StringBuilder();
        do {
            if (current.kind() != Kind.NAME) {
                throw unexpected();
            }
            name.append(name.isEmpty() ? "" : ".").append(take().text());
        } while (accept("."));
        return name.toString();
    }

    InputException unexpected() {
        return current.kind() == Kind.END
                ? error(
                        current.line(),
                        "the file ends in the middle of a statement; it may be cut off",
                        "Copy or download it again.")
                : unsupported(current + " is not understood here");
    }

    InputException unsupported(String cause) {
        return error(
                current.line(),
                cause,
                "Gridhold follows assignments of numbers, tables, named columns and slices, with arithmetic, sqrt, sin, cos and acos."
                        + " Correct the line, or load the case in MATPOWER and write it out with savecase.");
    }

    InputException error(int line, String cause, String remedy) {
        return new InputException(file.atLine(line), cause, remedy);
    }
}
