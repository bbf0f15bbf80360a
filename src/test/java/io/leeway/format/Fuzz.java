package io.leeway.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.system.BadInputException;
import io.leeway.system.InvalidSystemException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Damages a good text at random. A reader may accept it or refuse it in words. */
public final class Fuzz {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 600);
    private static final Pattern WORD = Pattern.compile("[\\w.]+");
    private static final List<String> PIECES = List.of(
            "",
            "0",
            "-1",
            "1e308",
            "1e-320",
            "NaN",
            "Inf",
            "99999999999999999999",
            "null",
            "true",
            "''",
            "[]",
            "{}",
            "[[1]]",
            "\"",
            "'",
            "[",
            "]",
            "{",
            "}",
            "(",
            ")",
            ":",
            ",",
            ";",
            "\n",
            "\t",
            " ",
            "%",
            "#",
            "*x",
            "&x ",
            "<<",
            "...",
            "\\",
            "\u0007",
            "é",
            "٣",
            "\uD83D\uDE00",
            "x".repeat(300),
            "2026-10-25 02:00",
            "31/12/99",
            "UTC+99");

    private Fuzz() {}

    public static void fuzz(String good, long seed, Consumer<byte[]> reader) {
        reader.accept(good.getBytes(StandardCharsets.UTF_8));
        var random = new Random(seed);
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            var text = good;
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                text = mutate(text, random);
            }
            var bytes = text.getBytes(StandardCharsets.UTF_8);
            if (bytes.length > 0 && random.nextInt(10) == 0) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
            }
            try {
                reader.accept(bytes);
            } catch (BadInputException e) {
                refused++;
                assertThat(e).as(text).isNotInstanceOf(InvalidSystemException.class);
                assertThat(e.problems())
                        .as(text)
                        .isNotEmpty()
                        .noneMatch(problem -> problem.isBlank() || problem.contains("\n"));
            } catch (RuntimeException e) {
                throw new AssertionError("seed " + seed + ", round " + round + ":\n" + text, e);
            }
        }
        assertThat(refused).isBetween(1, ROUNDS - 1);
    }

    public static String mutate(String text, Random random) {
        int from = random.nextInt(text.length() + 1);
        int to = Math.min(text.length(), from + random.nextInt(1 + random.nextInt(40)));
        var word = WORD.matcher(text);
        if (random.nextBoolean() && word.find(from)) {
            from = word.start();
            to = word.end();
        }
        var other = word.find(random.nextInt(text.length() + 1)) ? word.group() : "";
        var piece = random.nextInt(3) == 0 ? other : PIECES.get(random.nextInt(PIECES.size()));
        return text.substring(0, from) + piece + (random.nextInt(30) == 0 ? "" : text.substring(to));
    }
}
