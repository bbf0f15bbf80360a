package io.leeway.link.internal.modbus;

import java.util.Locale;

/**
 * Where a Modbus device is.
 *
 * @param shared whether the units behind this host and port use one connection
 */
public record Endpoint(String host, int port, int unit, boolean shared) {
    public static final int LAST_PORT = 65_535;

    public String address() {
        return host.toLowerCase(Locale.ROOT) + ":" + port;
    }

    /** The same for every link that means this device, as far as its name shows. */
    public String identity() {
        return toString().replaceFirst("^localhost:", "127.0.0.1:");
    }

    @Override
    public String toString() {
        return address() + " unit " + unit;
    }
}
