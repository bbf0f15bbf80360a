package io.leeway.link.internal.run;

import io.leeway.Tools;
import io.leeway.demo.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A real MQTT broker with its own clients. */
final class Mosquitto extends Peer {
    private final List<String> login = new ArrayList<>();

    /** A secured one takes only TLS, and the user {@code leeway} with {@link MockProvider#KEY}. */
    Mosquitto(Path parent, boolean secured) throws IOException {
        super(parent);
        var config = "user " + System.getProperty("user.name") + "\nlistener " + port + " 127.0.0.1\nallow_anonymous "
                + !secured + "\n";
        if (secured) {
            certify("broker", "127.0.0.1");
            Tools.run("mosquitto_passwd", "-b", "-c", file("passwords"), "leeway", MockProvider.KEY);
            config += "certfile %s\nkeyfile %s\npassword_file %s\n"
                    .formatted(file("broker.pem"), file("broker.key"), file("passwords"));
            login.addAll(List.of("--cafile", file("broker.pem"), "-u", "leeway", "-P", MockProvider.KEY));
        }
        Files.writeString(folder.resolve("config"), config);
        start();
    }

    String certify(String name, String address) {
        Tools.run(
                "openssl",
                "req",
                "-x509",
                "-newkey",
                "ec",
                "-pkeyopt",
                "ec_paramgen_curve:prime256v1",
                "-nodes",
                "-subj",
                "/CN=" + name,
                "-addext",
                "subjectAltName=IP:" + address,
                "-keyout",
                file(name + ".key"),
                "-out",
                file(name + ".pem"));
        return file(name + ".pem");
    }

    String file(String name) {
        return folder.resolve(name).toString();
    }

    @Override
    ProcessBuilder command() {
        return new ProcessBuilder(Tools.find("mosquitto").toString(), "-c", file("config"));
    }

    /** Waits for one if none is retained. */
    String retained(String topic) {
        return client("mosquitto_sub", "-t", topic, "-C", "1", "-W", "60").strip();
    }

    String client(String program, String... arguments) {
        return Tools.run(
                program,
                Stream.of(
                                List.of("-V", "5", "-h", EmbeddedBroker.HOST, "-p", String.valueOf(port)),
                                login,
                                List.of(arguments))
                        .flatMap(List::stream)
                        .toArray(String[]::new));
    }

    void publish(String topic, String payload) {
        client("mosquitto_pub", "-q", "1", "-t", topic, "-m", payload);
    }
}
