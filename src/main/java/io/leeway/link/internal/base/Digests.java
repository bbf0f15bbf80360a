package io.leeway.link.internal.base;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Short stand-ins for texts, which are the same in every release because they are stored. */
public final class Digests {
    private Digests() {}

    public static long of(String text) {
        try {
            return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)))
                    .getLong();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Safe in a file's name, whatever the text holds. */
    public static String name(String text) {
        return HexFormat.of().toHexDigits(of(text));
    }
}
