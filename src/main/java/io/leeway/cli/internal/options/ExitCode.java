package io.leeway.cli.internal.options;

/** What a command ends with, where it is not zero. */
public final class ExitCode {
    public static final int INFEASIBLE = 1;
    public static final int BAD_INPUT = 2;
    public static final int FAILED = 3;

    private ExitCode() {}
}
