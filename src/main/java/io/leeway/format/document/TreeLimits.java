package io.leeway.format.document;

/** The limits that YAML and JSON share. */
final class TreeLimits {
    private TreeLimits() {}

    static void check(int line, int depth, long values) {
        if (depth > InputLimits.NESTING) {
            throw new SyntaxException(line, "nested deeper than the limit of " + InputLimits.NESTING + " levels");
        }
        if (values > InputLimits.DOCUMENT_VALUES) {
            throw new SyntaxException(
                    line, "expands to more than the limit of " + InputLimits.DOCUMENT_VALUES + " values");
        }
    }
}
