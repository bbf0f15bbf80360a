package io.leeway.format.document;

import io.leeway.system.BadInputException;

/**
 * Text that cannot be parsed past this line.
 *
 * @deprecated Plumbing of Leeway's own.
 */
@Deprecated(since = "0.3.0")
public final class SyntaxException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int line;

    public SyntaxException(int line, String reason) {
        super(reason, null, false, false);
        this.line = line;
    }

    public int line() {
        return line;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    public BadInputException in(String file) {
        return new BadInputException(file + ":" + line + ": " + reason());
    }
}
