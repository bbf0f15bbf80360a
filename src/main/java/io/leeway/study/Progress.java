package io.leeway.study;

/** Told how far a long run has come. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (stage, done, total) -> {};

    void report(String stage, int done, int total);
}
