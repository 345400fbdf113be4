package org.gridhold.formats.matpower;

/** Splits MATLAB text into tokens, dropping comments and joining continued lines. */
final class Lexer {
    enum Kind {
        NUMBER,
        NAME,
        TEXT,
        SYMBOL,
        LINE_END,
        END
    }

    /** A token; {@code spaced} says that white space precedes it, which matters inside brackets. */
    record Token(Kind kind, String text, int line, boolean spaced) {
        boolean is(String symbol) {
            return kind == Kind.SYMBOL && text.equals(symbol);
        }

        @Override
        public String toString() {
            return kind == Kind.END
                    ? "the end of the file"
                    : kind == Kind.LINE_END ? "the end of the line" : "'" + text + "'";
        }
    }

    private final String source;
    private int at;
    private int line = 1;
    private Token previous = new Token(Kind.LINE_END, "", 0, false);

    Lexer(String source) {
        this.source = source;
    }

    Token next() {
        int before = at;
        skipBlanks();
        boolean spaced = at > before;
        int start = at;
        int startLine = line;
        Kind kind = scan(spaced);
        String text = source.substring(start, at);
        if (kind == Kind.TEXT) {
            String quote = text.substring(0, 1);
            text = text.substring(1, text.length() - 1).replace(quote + quote, quote);
        }
        previous = new Token(kind, text, startLine, spaced);
        return previous;
    }

    private void skipBlanks() {
        while (at < source.length()) {
            char c = peek(0);
            if (c != '\n' && (Character.isWhitespace(c) || Character.isSpaceChar(c))) {
                at++;
            } else if (c == '%' && peek(1) == '{' && currentLine().equals("%{")) {
                skipBlockComment();
            } else if (c == '%' || c == '#' || c == '/' && peek(1) == '/') {
                skipToLineEnd();
            } else if (source.startsWith("...", at)) {
                skipLine();
            } else {
                return;
            }
        }
    }

    private void skipBlockComment() {
        int depth = 0;
        do {
            depth += currentLine().equals("%{") ? 1 : currentLine().equals("%}") ? -1 : 0;
            skipLine();
        } while (depth > 0 && at < source.length());
    }

    private String currentLine() {
        int end = source.indexOf('\n', at);
        return source.substring(source.lastIndexOf('\n', at - 1) + 1, end < 0 ? source.length() : end)
                .strip();
    }

    private void skipToLineEnd() {
        int end = source.indexOf('\n', at);
        at = end < 0 ? source.length() : end;
    }

    private void skipLine() {
        skipToLineEnd();
        at = Math.min(source.length(), at + 1);
        line++;
    }

    private Kind scan(boolean spaced) {
        if (at == source.length()) {
            return Kind.END;
        }
        char c = peek(0);
        if (c == '\n') {
            skipLine();
            return Kind.LINE_END;
        }
        if (isDigit(c) || c == '.' && isDigit(peek(1))) {
            scanNumber();
            return Kind.NUMBER;
        }
        if (Character.isLetter(c)) {
            while (Character.isLetterOrDigit(peek(0)) || peek(0) == '_') {
                at++;
            }
            return Kind.NAME;
        }
        boolean transposes = !spaced
                && (previous.kind() == Kind.NAME
                        || previous.kind() == Kind.NUMBER
                        || previous.is(")")
                        || previous.is("]")
                        || previous.is("}"));
        if ((c == '"' || c == '\'' && !transposes) && scanText(c)) {
            return Kind.TEXT;
        }
        at += c == '.' && "*/^".indexOf(peek(1)) >= 0 ? 2 : 1;
        return Kind.SYMBOL;
    }

    private void scanNumber() {
        skipDigits();
        if (peek(0) == '.' && "*/^.".indexOf(peek(1)) < 0) {
            at++;
            skipDigits();
        }
        int sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
        if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(1 + sign))) {
            at += 1 + sign;
            skipDigits();
        }
    }

    /** False if the quote is not closed on its line. */
    private boolean scanText(char quote) {
        for (int i = 1; peek(i) != '\n'; i++) {
            if (peek(i) == quote && peek(++i) != quote) {
                at += i;
                return true;
            }
        }
        return false;
    }

    private void skipDigits() {
        while (isDigit(peek(0))) {
            at++;
        }
    }

    private char peek(int ahead) {
        return at + ahead < source.length() ? source.charAt(at + ahead) : '\n';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
