package io.leeway.daemon;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the routes are served, and the logs' form.
 *
 * @param login absent when the page and the API are open
 * @param quarkus further settings for Quarkus, from the configuration file
 */
public record HttpSettings(
        String host, int port, @Nullable Login login, boolean jsonLogs, Map<String, String> quarkus) {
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
                config.layers().quarkus());
    }

    @Override
    public String toString() {
        return "HTTP on " + host + ":" + port;
    }
}
