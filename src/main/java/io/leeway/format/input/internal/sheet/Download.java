package io.leeway.format.input.internal.sheet;

import java.util.function.Supplier;

/** What a web service replied, or its pages one after another. It is read as a file of that name would be, but its rows may be cut into only so many steps. */
public record Download(String name, Supplier<byte[]> bytes, long mostSteps) {}
