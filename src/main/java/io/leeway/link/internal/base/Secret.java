package io.leeway.link.internal.base;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;

/** A key or a password. It does not show in the text of a record that holds it. */
public record Secret(String value) {
    public static final Secret NONE = new Secret("");

    public boolean given() {
        return !value.isEmpty();
    }

    public String inUrl() {
        return URLEncoder.encode(value, StandardCharsets.UTF_8).replace("+", "%20");
    }

    /** A provider may quote the request in its answer. */
    public String hiddenIn(String text) {
        return given() ? text.replace(value, "***").replace(inUrl(), "***") : text;
    }

    @Override
    public String toString() {
        return "a secret";
    }
}
