package io.leeway.link.internal.source;

import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

final class Urls {
    private Urls() {}

    /** The pairs are a name and its value in turn. */
    static URI of(URI host, String path, Object... pairs) {
        var query = IntStream.range(0, pairs.length / 2)
                .mapToObj(at -> pairs[2 * at] + "="
                        + URLEncoder.encode(String.valueOf(pairs[2 * at + 1]), StandardCharsets.UTF_8)
                                .replace("+", "%20"))
                .collect(Collectors.joining("&"));
        return URI.create(host.toString().replaceAll("/+$", "") + path + "?" + query);
    }

    /** Its scheme, host and port. */
    static String origin(URI address) {
        int usual = "https".equalsIgnoreCase(address.getScheme()) ? 443 : 80;
        return (address.getScheme() + "://" + address.getHost()).toLowerCase(Locale.ROOT)
                + (address.getPort() < 0 || address.getPort() == usual ? "" : ":" + address.getPort());
    }
}
