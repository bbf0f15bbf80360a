package io.leeway.format.network.internal.matpower;

import io.leeway.format.document.SyntaxException;
import io.leeway.format.document.Words;

/** Splits MATLAB source into tokens, one at a time, leaving out comments and line continuations. */
final class MatlabLexer {
    enum Kind {
        NUMBER,
        NAME,
        TEXT,
        SYMBOL,
        END
    }

    /** Inside brackets spacing carries meaning: [1 -2] has two elements, [1 - 2] has one. */
    record Token(Kind kind, String text, int line, boolean spaceBefore, boolean spaceAfter) {
        boolean is(String symbol) {
            return kind == Kind.SYMBOL && text.equals(symbol);
        }
    }

    private final String source;
    private int at;
    private int line = 1;
    private Token next;

    MatlabLexer(String source) {
        this.source = source;
        this.next = scan(false);
    }

    Token peek() {
        return next;
    }

    Token take() {
        var token = next;
        next = scan(token.kind() == Kind.NAME || token.kind() == Kind.NUMBER || token.is(")") || token.is("]"));
        return token;
    }

    boolean accept(String symbol) {
        boolean found = next.is(symbol);
        if (found) {
            take();
        }
        return found;
    }

    void expect(String symbol) {
        if (!accept(symbol)) {
            throw unexpected("'" + symbol + "'");
        }
    }

    String name() {
        if (next.kind() != Kind.NAME) {
            throw unexpected("a name");
        }
        return take().text();
    }

    SyntaxException unexpected(String wanted) {
        var found = next.kind() == Kind.END
                ? "the end of the file"
                : next.is("\n") ? "the end of the line" : Words.quote(next.text());
        return unsupported("expected " + wanted + " but found " + found);
    }

    SyntaxException unsupported(String what) {
        return new SyntaxException(next.line(), "cannot evaluate this statement: " + what);
    }

    private Token scan(boolean afterValue) {
        int before = at;
        skipBlanks();
        boolean spaced = at > before;
        int from = at;
        int startLine = line;
        char c = charAt(at);
        Kind kind = Kind.SYMBOL;
        if (at >= source.length()) {
            kind = Kind.END;
        } else if (Character.isDigit(c) || (c == '.' && Character.isDigit(charAt(at + 1)))) {
            kind = Kind.NUMBER;
            skipNumber();
        } else if (Character.isLetter(c)) {
            kind = Kind.NAME;
            while (Character.isLetterOrDigit(charAt(at)) || charAt(at) == '_') {
                at++;
            }
        } else if (c == '"' || (c == '\'' && (spaced || !afterValue))) {
            kind = Kind.TEXT;
            skipText(c);
        } else {
            at += c == '.' && "*/^".indexOf(charAt(at + 1)) >= 0 ? 2 : 1;
            line += c == '\n' ? 1 : 0;
        }
        var text = kind == Kind.TEXT ? source.substring(from + 1, at - 1) : source.substring(from, at);
        return new Token(kind, text, startLine, spaced, isSpace(charAt(at)));
    }

    private void skipBlanks() {
        while (true) {
            if (isSpace(charAt(at))) {
                at++;
            } else if (source.startsWith("...", at)) {
                at = Math.min(lineEnd() + 1, source.length());
                line++;
            } else if (charAt(at) == '%' || charAt(at) == '#') {
                skipComment();
            } else {
                return;
            }
        }
    }

    /** A block comment has %{ and %} alone on their lines, and may hold another. */
    private void skipComment() {
        at = source.lastIndexOf('\n', at) + 1;
        int depth = 0;
        while (true) {
            var whole = source.substring(at, lineEnd()).strip();
            depth += whole.equals("%{") ? 1 : whole.equals("%}") ? -1 : 0;
            at = lineEnd();
            if (depth <= 0 || at >= source.length()) {
                return;
            }
            at++;
            line++;
        }
    }

    private void skipNumber() {
        while (Character.isDigit(charAt(at))
                || (charAt(at) == '.' && "*/^".indexOf(charAt(at + 1)) < 0 && !source.startsWith("...", at))) {
            at++;
        }
        if ("eEdD".indexOf(charAt(at)) >= 0) {
            at += "+-".indexOf(charAt(at + 1)) >= 0 ? 2 : 1;
            while (Character.isDigit(charAt(at))) {
                at++;
            }
        }
    }

    private void skipText(char quote) {
        do {
            at++;
            while (charAt(at) != quote) {
                if (charAt(at++) == '\n') {
                    throw new SyntaxException(line, "a quote is not closed");
                }
            }
            at++;
        } while (charAt(at) == quote);
    }

    private int lineEnd() {
        int end = source.indexOf('\n', at);
        return end < 0 ? source.length() : end;
    }

    private char charAt(int index) {
        return index < source.length() ? source.charAt(index) : '\n';
    }

    private static boolean isSpace(char c) {
        return c == ' ' || c == '\t' || c == '\u00A0' || c == '\f';
    }
}
