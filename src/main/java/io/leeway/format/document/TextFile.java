package io.leeway.format.document;

import io.leeway.system.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The one place where bytes become text. Lines end in a line feed, and accents are composed.
 *
 * @param guessed whether some bytes were not Unicode and were taken as Windows-1252
 */
public record TextFile(String name, String text, boolean guessed) {
    public static final Charset WINDOWS = Charset.forName("windows-1252");

    public static TextFile read(Path path, int limitBytes) {
        return decode(path.toString(), bytes(path, limitBytes));
    }

    /** A file that need not be text. */
    public static byte[] bytes(Path path, int limitBytes) {
        if (Files.isDirectory(path)) {
            throw new BadInputException(path + ": this is a folder, not a file");
        }
        try (var in = Files.newInputStream(path)) {
            // A pipe has no size to ask for, so the read is bounded as well.
            byte[] bytes = Files.size(path) > limitBytes ? null : in.readNBytes(limitBytes + 1);
            if (bytes == null || bytes.length > limitBytes) {
                throw new BadInputException(path + ": larger than the limit of " + InputLimits.size(limitBytes));
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new BadInputException(path + ": no such file", e);
        } catch (AccessDeniedException e) {
            throw new BadInputException(path + ": no permission to read it", e);
        } catch (IOException e) {
            throw new BadInputException(path + ": cannot be read: " + e.getMessage(), e);
        }
    }

    public static TextFile decode(String name, byte[] bytes) {
        if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new BadInputException(name + ": a workbook or an archive, not text; save the sheet as CSV");
        }
        if (startsWith(bytes, 0x1F, 0x8B)) {
            throw new BadInputException(name + ": compressed with gzip; unpack it first");
        }
        var charset = unicode(bytes);
        try {
            return of(name, charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), false);
        } catch (CharacterCodingException e) {
            if (!charset.equals(StandardCharsets.UTF_8)) {
                throw new BadInputException(name + ": cut short, or not valid " + charset.name() + " text", e);
            }
            return of(name, legacy(bytes), true);
        }
    }

    public static TextFile of(String name, String text, boolean guessed) {
        var clean = text.replace("\uFEFF", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        if (clean.endsWith("\u001A")) {
            clean = clean.substring(0, clean.length() - 1); // the end-of-file mark of DOS tools
        }
        if (clean.indexOf(0) >= 0) {
            throw new BadInputException(name + ": binary data, not text");
        }
        return new TextFile(name, Words.composed(clean), guessed);
    }

    /** What to tell the user when the encoding was guessed. */
    public Optional<String> encodingNote() {
        return guessed
                ? Optional.of(
                        name + ": what is not Unicode was read as Windows-1252; save it as UTF-8 if names look wrong")
                : Optional.empty();
    }

    /** Windows-1252, or UTF-8 in which a few letters were typed with it, as happens in files that many have edited. */
    private static String legacy(byte[] bytes) {
        var asUtf8 = new String(bytes, StandardCharsets.UTF_8);
        if (asUtf8.chars().filter(c -> c > 0x7F).count()
                < 2 * asUtf8.chars().filter(c -> c == '\uFFFD').count()) {
            return new String(bytes, WINDOWS);
        }
        var in = ByteBuffer.wrap(bytes);
        var out = CharBuffer.allocate(bytes.length);
        var decoder = StandardCharsets.UTF_8.newDecoder();
        while (decoder.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, WINDOWS));
        }
        return out.flip().toString();
    }

    /** Without a byte-order mark, the zero bytes of the first letters give wide encodings away. */
    private static Charset unicode(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, -1, 0, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(bytes, 0, 0, 0xFE, 0xFF) || startsWith(bytes, 0, 0, 0, -1)) {
            return Charset.forName("UTF-32BE");
        }
        if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, -1, 0, -1, 0)) {
            return StandardCharsets.UTF_16LE;
        }
        boolean bigEndian = startsWith(bytes, 0xFE, 0xFF) || startsWith(bytes, 0, -1, 0, -1);
        return bigEndian ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    /** In the pattern, -1 stands for any byte but zero. */
    private static boolean startsWith(byte[] bytes, int... pattern) {
        for (int i = 0; i < pattern.length; i++) {
            if (i >= bytes.length || (pattern[i] < 0 ? bytes[i] == 0 : (bytes[i] & 0xFF) != pattern[i])) {
                return false;
            }
        }
        return true;
    }
}
