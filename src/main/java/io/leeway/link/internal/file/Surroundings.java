package io.leeway.link.internal.file;

import io.leeway.format.document.Node;
import io.leeway.format.document.TextFile;
import io.leeway.format.document.Words;
import io.leeway.format.internal.Section;
import io.leeway.link.internal.base.Secret;
import io.leeway.link.internal.modbus.Endpoint;
import io.leeway.system.BadInputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What a link file refers to outside itself: files beside it, and secrets. No problem quotes what could be a secret. */
final class Surroundings {
    static final int SMALL_FILE_BYTES = 1 << 20;

    private final Path file;
    private final Map<String, String> environment;
    private final List<String> lacking = new ArrayList<>();

    Surroundings(Path file, Map<String, String> environment) {
        this.file = file;
        this.environment = environment;
    }

    List<String> lacking() {
        return List.copyOf(lacking);
    }

    /** For what may be there where the link runs, though it is not where the file is checked. */
    void lacks(Section keys, String key, String why) {
        var node = keys.node(key);
        lacking.add(file + (node == null ? "" : ":" + node.line()) + ": " + key + ": " + why);
    }

    Path path(Section keys, String key) {
        var text = keys.text(key);
        try {
            return file.resolveSibling(text.replace('\\', '/'));
        } catch (InvalidPathException e) {
            keys.problem(key, key + " must be a path, not " + Words.quote(text));
            return file;
        }
    }

    Secret secret(Section owner, String key) {
        var expected = key + " must be {env: NAME} or {file: PATH}, so that no secret stands in this file";
        if (!(owner.node(key) instanceof Node.Mapping)) {
            if (owner.has(key)) {
                owner.problem(key, expected);
            }
            return Secret.NONE;
        }
        var keys = owner.section(key);
        boolean inFile = keys.has("file");
        if (inFile == keys.has("env") || !keys.text("env", "NAME").matches("[A-Za-z_]\\w*")) {
            owner.problem(key, expected);
            keys.skipKeys();
            return Secret.NONE;
        }
        try {
            var place = inFile ? path(keys, "file").toString() : "the environment variable " + keys.text("env");
            var value = (inFile
                            ? TextFile.read(Path.of(place), SMALL_FILE_BYTES).text()
                            : environment.getOrDefault(keys.text("env"), ""))
                    .strip();
            if (value.isEmpty() || value.chars().anyMatch(Character::isISOControl)) {
                throw new BadInputException(
                        place + (value.isEmpty() ? " holds nothing" : " must hold one line of text"));
            }
            return new Secret(value);
        } catch (BadInputException e) {
            lacks(owner, key, String.valueOf(e.getMessage()));
            return Secret.NONE;
        }
    }

    /** Empty once its problem is noted. */
    static Optional<URI> url(Section keys, String text, List<String> schemes) {
        try {
            var url = new URI(text);
            if (url.getRawUserInfo() != null) {
                keys.problem("url", "url must hold no login, so that no secret stands in this file");
                return Optional.empty();
            } else if (url.getHost() != null
                    && url.getPort() != 0
                    && url.getPort() <= Endpoint.LAST_PORT
                    && schemes.contains(String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT))) {
                return Optional.of(url);
            }
            keys.problem(
                    "url",
                    "url must be SCHEME://HOST or SCHEME://HOST:PORT, with one of the schemes "
                            + String.join(", ", schemes));
        } catch (URISyntaxException e) {
            keys.problem(
                    "url",
                    "url is not valid: " + e.getReason().toLowerCase(Locale.ROOT) + " at character "
                            + (e.getIndex() + 1));
        }
        return Optional.empty();
    }
}
