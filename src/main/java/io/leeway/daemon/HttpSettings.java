package io.leeway.daemon;

import io.leeway.daemon.internal.config.Writers;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the routes are served, and the logs' form.
 *
 * @param login absent when the page and the API are open
 * @param quarkus further settings for Quarkus, from the configuration file
 * @param writers for Leeway's own use
 */
public record HttpSettings(
        String host, int port, @Nullable Login login, boolean jsonLogs, Map<String, String> quarkus, Writers writers) {

    /** With writing off. */
    public HttpSettings(String host, int port, @Nullable Login login, boolean jsonLogs, Map<String, String> quarkus) {
        this(host, port, login, jsonLogs, quarkus, Writers.NOBODY);
    }

    public record Login(String user, String password) {
        @Override
        public String toString() {
            return "a login";
        }
    }

    static HttpSettings from(Configuration config) {
        var user = config.matching("http.user", "", "[\\w@.-]+", "letters, digits and @ . - _");
        var password = config.optional("http.password");
        if (user.isEmpty() != password.isEmpty()) {
            config.problem("a login needs both leeway.http.user and leeway.http.password");
        }
        return new HttpSettings(
                config.optional("host").orElse("127.0.0.1"),
                config.whole("port", 8080, 0, 65_535),
                password.map(secret -> new Login(user, secret)).orElse(null),
                config.jsonLogs(),
                config.layers().quarkus(),
                writers(config, user));
    }

    private static Writers writers(Configuration config, String reader) {
        if (!config.matching("allow-writes", "false", "true|false", "true or false")
                .equals("true")) {
            return Writers.NOBODY;
        }
        var logins = config.optional("http.writers").orElse("");
        var writers = Writers.parse(logins, config::problem);
        if (logins.replace(",", "").isBlank()) {
            config.problem("--allow-writes needs a login: set LEEWAY_HTTP_WRITERS, or the key leeway.http.writers, to"
                    + " NAME:PASSWORD");
        } else if (writers.passwords().containsKey(reader)) {
            config.problem(reader + " is both leeway.http.user, who only reads, and one of leeway.http.writers");
        }
        return writers;
    }

    @Override
    public String toString() {
        return "HTTP on " + host + ":" + port;
    }
}
