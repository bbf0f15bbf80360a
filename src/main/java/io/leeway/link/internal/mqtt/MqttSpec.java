package io.leeway.link.internal.mqtt;

import io.leeway.link.internal.base.Secret;
import io.leeway.link.internal.drive.Pace;
import io.leeway.link.internal.point.MeterValue;
import io.leeway.link.internal.point.SetpointValue;
import java.util.List;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * An MQTT broker as the link file describes it.
 *
 * @param trust for TLS with the link file's own authorities; absent for the platform's
 * @param user empty for no login
 * @param input whether whole input messages are taken
 */
public record MqttSpec(
        String host,
        int port,
        boolean tls,
        @Nullable TrustManagerFactory trust,
        String user,
        Secret password,
        String prefix,
        boolean input,
        Pace pace,
        List<Published> writes,
        List<Subscribed> reads) {
    /** Its name among the devices. */
    public static final String ID = "mqtt";

    public record Published(SetpointValue value, String topic) {}

    /** {@code scale} is what a payload of 1 is worth */
    public record Subscribed(MeterValue value, String topic, double scale) {}
}
