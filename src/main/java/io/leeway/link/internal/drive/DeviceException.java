package io.leeway.link.internal.drive;

import io.leeway.daemon.internal.FailureText;

/** A device did not do what it was asked. The message is for the operator. */
public final class DeviceException extends Exception {
    private static final long serialVersionUID = 1;

    public DeviceException(String message) {
        super(message);
    }

    public DeviceException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Without the address that Netty adds to a failure of the network, and the repeat that follows it. */
    public static String words(Throwable failure) {
        return FailureText.describe(failure).replaceFirst("([^:]+): \\S*/\\S+: \\1$", "$1");
    }
}
