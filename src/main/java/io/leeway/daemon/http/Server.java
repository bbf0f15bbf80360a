package io.leeway.daemon.http;

import io.leeway.daemon.Daemon;
import io.leeway.daemon.HttpSettings;
import io.leeway.daemon.internal.config.Writers;
import io.leeway.system.BadInputException;
import io.quarkus.runtime.Quarkus;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Runs a daemon inside Quarkus, which serves its routes and stops it on a signal. */
public final class Server {
    /** Handed to {@link Lifecycle}, which Quarkus makes and so cannot be given it. */
    private static final AtomicReference<@Nullable Launch> LAUNCH = new AtomicReference<>();

    /** What a caller wants done beside the daemon. */
    public interface Companion {
        Companion NONE = new Companion() {};

        /** Called once the routes are served; it must return soon. */
        default void started(int port) {}

        /** Called once the daemon has stopped. */
        default void stopped() {}
    }

    record Launch(Daemon daemon, Companion companion) {}

    private Server() {}

    /** Throws a {@link BadInputException} if nothing can listen there, which Quarkus would tell with a stack trace. */
    public static void requireFree(String host, int port, String flag) {
        try {
            new ServerSocket(port, 1, InetAddress.getByName(host)).close();
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot listen on " + host + ":" + port + " (" + e.getMessage() + "); choose another port with "
                            + flag,
                    e);
        }
    }

    /** Returns only by ending the process. */
    public static void run(Daemon daemon, Companion companion) {
        LAUNCH.set(new Launch(daemon, companion));
        quarkusConfig(daemon.settings().http()).forEach(System::setProperty);
        Quarkus.run();
    }

    static Launch launch() {
        return Objects.requireNonNull(LAUNCH.get(), "Start Leeway with its run or demo command");
    }

    private static Map<String, String> quarkusConfig(HttpSettings http) {
        var config = new HashMap<String, String>();
        config.put("quarkus.http.host", http.host());
        config.put("quarkus.http.port", String.valueOf(http.port()));
        if (http.jsonLogs()) {
            config.put("quarkus.log.console.json.enabled", "true");
        }
        var login = http.login();
        if (login != null) {
            addUser(config, login.user(), login.password(), "operator");
            config.put("quarkus.http.auth.permission.pages.policy", "authenticated");
        }
        http.writers().passwords().forEach((user, password) -> addUser(config, user, password, Writers.ROLE));
        if (http.writers().any()) {
            config.put("quarkus.http.limits.max-body-size", Writers.MOST_BODY_KIB + "K");
            // Inside another site's frame, a click could be steered onto a button.
            config.put("quarkus.http.header.\"X-Frame-Options\".value", "SAMEORIGIN");
        }
        config.putAll(http.quarkus());
        return config;
    }

    private static void addUser(Map<String, String> config, String name, String password, String role) {
        var user = "\"" + name + "\"";
        // A dollar sign would start an expression.
        config.put("quarkus.security.users.embedded.users." + user, password.replace("$", "$$"));
        config.put("quarkus.security.users.embedded.roles." + user, role);
    }
}
