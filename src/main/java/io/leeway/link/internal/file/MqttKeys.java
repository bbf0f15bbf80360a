package io.leeway.link.internal.file;

import io.leeway.format.document.TextFile;
import io.leeway.format.document.Words;
import io.leeway.format.internal.Section;
import io.leeway.link.internal.mqtt.MqttSpec;
import io.leeway.link.internal.mqtt.MqttTopics;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Reads {@code mqtt}. */
final class MqttKeys {
    private static final List<String> PLAIN = List.of("tcp", "mqtt");
    private static final List<String> SECURED = List.of("ssl", "tls", "mqtts");

    private final EnergySystem system;
    private final SetpointKeys setpoints;
    private final MeterKeys meters;
    private final Surroundings outside;
    private final Set<String> published = new HashSet<>();

    MqttKeys(EnergySystem system, SetpointKeys setpoints, MeterKeys meters, Surroundings outside) {
        this.system = system;
        this.setpoints = setpoints;
        this.meters = meters;
        this.outside = outside;
    }

    @Nullable
    MqttSpec read(Section keys) {
        var url = Surroundings.url(
                keys,
                keys.text("url"),
                Stream.concat(PLAIN.stream(), SECURED.stream()).toList());
        boolean tls = url.isEmpty() || SECURED.contains(url.get().getScheme().toLowerCase(Locale.ROOT));
        if (keys.has("ca") && !tls) {
            keys.problem("ca", "ca is for TLS, so the url must begin with ssl://");
        }
        var trust = keys.has("ca") ? trust(keys) : null;
        var user = keys.text("user", "");
        if (keys.has("password")) {
            keys.require("user");
        }
        var password = outside.secret(keys, "password");
        var prefix = checked(keys, "prefix", keys.text("prefix", "leeway").replaceFirst("/+$", ""));
        boolean input = keys.flag("input", true);
        // Many devices publish only what has changed.
        var pace = PaceKeys.read(keys, system.timeGrid().length().plusMinutes(1));
        var own = MqttTopics.own(prefix, system.id());
        var writes = keys.sections("write", LinkFile.MOST_POINTS).stream()
                .flatMap(entry -> {
                    var topic = topic(entry, own);
                    published.add(topic);
                    return setpoints.read(entry, true).map(value -> new MqttSpec.Published(value, topic)).stream();
                })
                .toList();
        var reads = keys.sections("read", LinkFile.MOST_POINTS).stream()
                .flatMap(entry -> {
                    var topic = topic(entry, own);
                    double scale = RegisterKeys.scale(entry);
                    return meters.read(entry).map(value -> new MqttSpec.Subscribed(value, topic, scale)).stream();
                })
                .toList();
        return url.map(at -> new MqttSpec(
                        at.getHost(),
                        at.getPort() > 0 ? at.getPort() : tls ? 8883 : 1883,
                        tls,
                        trust,
                        user,
                        password,
                        prefix,
                        input,
                        pace,
                        writes,
                        reads))
                .orElse(null);
    }

    private String topic(Section entry, Predicate<String> own) {
        var topic = checked(entry, "topic", entry.text("topic"));
        if (published.contains(topic) || own.test(topic)) {
            entry.problem("topic", "the link already uses the topic " + Words.quote(topic));
        }
        return topic;
    }

    private static String checked(Section keys, String key, String topic) {
        if (!topic.matches("[^$+#\\p{C}][^+#\\p{C}]{0,999}")) {
            keys.problem(key, key + " must be a topic with no + or #, and no $ first, not " + Words.quote(topic));
        }
        return topic;
    }

    private @Nullable TrustManagerFactory trust(Section keys) {
        var file = outside.path(keys, "ca");
        try {
            var store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (var certificate : CertificateFactory.getInstance("X.509")
                    .generateCertificates(
                            new ByteArrayInputStream(TextFile.bytes(file, Surroundings.SMALL_FILE_BYTES)))) {
                store.setCertificateEntry(String.valueOf(store.size()), certificate);
            }
            if (store.size() == 0) {
                throw new GeneralSecurityException();
            }
            var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            return trust;
        } catch (BadInputException e) {
            outside.lacks(keys, "ca", String.valueOf(e.getMessage()));
        } catch (GeneralSecurityException | IOException e) {
            keys.problem("ca", file + " holds no certificate in PEM form");
        }
        return null;
    }
}
