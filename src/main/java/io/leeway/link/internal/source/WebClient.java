package io.leeway.link.internal.source;

import io.leeway.daemon.internal.FailureText;
import io.leeway.format.document.InputLimits;
import io.leeway.format.internal.Durations;
import io.leeway.system.BadInputException;
import java.io.ByteArrayOutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Fetches one address with all its pages, within bounds on size and time. It never leaves the host that it was given. */
final class WebClient {

    private static final int MOST_REQUESTS = 50;
    private static final int MOST_WAITS = 3;
    private static final int SHOWN = 200;
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);
    private static final Duration LONGEST_BAN = Duration.ofDays(1);
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final SourceSpec source;
    private final Clock clock;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Answer(HttpResponse<Void> head, byte[] body) {
        String text() {
            return new String(body, StandardCharsets.UTF_8);
        }
    }

    WebClient(SourceSpec source, Clock clock) {
        this.source = source;
        this.clock = clock;
    }

    /** The pages one after another, which is how the readers take them. Empty if the provider has nothing yet. */
    Optional<byte[]> fetch(Piece piece) throws SourceException, InterruptedException {
        var pages = new ByteArrayOutputStream();
        var paging = new Paging(piece.address());
        var address = piece.address();
        for (int requests = 0, waits = 0; requests < MOST_REQUESTS; requests++) {
            var answer = get(address, DownloadSize.MOST_BYTES - pages.size());
            int status = answer.head.statusCode();
            var retryAfter = retryAfter(answer.head);
            if (status == 200) {
                pages.writeBytes(pages.size() == 0 ? new byte[0] : new byte[] {'\n'});
                pages.writeBytes(withoutKey(answer.body));
                var next = paging.after(address, DownloadSize.checked(piece.name(), answer.body));
                if (next.isEmpty()) {
                    return Optional.of(pages.toByteArray());
                }
                address = next.get();
                waits = 0;
            } else if (REDIRECTS.contains(status)) {
                address = redirected(address, answer.head);
            } else if (pages.size() == 0
                    && piece.content() == Piece.Content.PRICES
                    && hasNothingYet(status, answer.text())) {
                return Optional.empty();
            } else if (pages.size() > 0
                    && !retryAfter.isZero()
                    && retryAfter.compareTo(LONGEST_WAIT) <= 0
                    && waits++ < MOST_WAITS) {
                // Beginning again would never get past a provider that allows one page a minute.
                Thread.sleep(retryAfter.toMillis());
            } else {
                throw new SourceException(
                        "the provider answers " + status + says(answer.text()),
                        retryAfter,
                        status == 429 || status >= 500 || !retryAfter.isZero());
            }
        }
        throw new SourceException("it takes more than the limit of " + MOST_REQUESTS + " requests");
    }

    /** Energy-Charts says so with 404, and ENTSO-E at times with 400. */
    private static boolean hasNothingYet(int status, String text) {
        return status == 404 || (status == 400 && text.contains("No matching data"));
    }

    private Answer get(URI address, int mostBytes) throws SourceException, InterruptedException {
        var request = HttpRequest.newBuilder(address).header("User-Agent", "Leeway");
        source.headers()
                .forEach((name, value) -> request.setHeader(
                        name, value.replace(SourceSpec.KEY, source.key().value())));
        var body = new ByteArrayOutputStream();
        var reply = HTTP.sendAsync(
                request.build(),
                HttpResponse.BodyHandlers.ofByteArrayConsumer(part -> part.ifPresent(bytes -> {
                    if (body.size() + bytes.length > mostBytes) {
                        throw new BadInputException(
                                "the reply is larger than the limit of " + InputLimits.size(DownloadSize.MOST_BYTES));
                    }
                    body.writeBytes(bytes);
                })));
        try {
            return new Answer(reply.get(source.timeout().toNanos(), TimeUnit.NANOSECONDS), body.toByteArray());
        } catch (TimeoutException e) {
            throw new SourceException(
                    Urls.origin(address) + " gave no whole reply within " + Durations.print(source.timeout()),
                    Duration.ZERO,
                    true);
        } catch (ExecutionException e) {
            var why = e.getCause() instanceof ConnectException
                    ? " cannot be reached"
                    : ": " + source.key().hiddenIn(FailureText.describe(e));
            throw new SourceException(Urls.origin(address) + why, Duration.ZERO, true);
        } finally {
            reply.cancel(true);
        }
    }

    private static URI redirected(URI from, HttpResponse<Void> head) throws SourceException {
        try {
            var to = from.resolve(head.headers().firstValue("Location").orElseThrow(IllegalArgumentException::new));
            if (!Urls.origin(to).equals(Urls.origin(from))) {
                throw new SourceException(
                        "it is redirected to " + Urls.origin(to) + "; if that is right, give it as the url");
            }
            return to;
        } catch (IllegalArgumentException e) {
            throw new SourceException("it is redirected to no valid address");
        }
    }

    private Duration retryAfter(HttpResponse<Void> head) {
        var text = head.headers().firstValue("Retry-After").orElse("").strip();
        try {
            var wait = text.matches("\\d{1,15}")
                    ? Duration.ofSeconds(Long.parseLong(text))
                    : Duration.between(clock.instant(), Instant.from(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text)));
            return wait.isNegative() ? Duration.ZERO : Collections.min(List.of(wait, LONGEST_BAN));
        } catch (DateTimeException e) {
            return Duration.ZERO;
        }
    }

    /** Before any reader can quote a part of it. A very short key could be a part of the data, and is left. */
    private byte[] withoutKey(byte[] body) {
        return source.key().value().length() < 8
                ? body
                : source.key()
                        .hiddenIn(new String(body, StandardCharsets.ISO_8859_1))
                        .getBytes(StandardCharsets.ISO_8859_1);
    }

    private String says(String text) {
        var words = source.key()
                .hiddenIn(text)
                .replaceAll("<[^<>]*>", " ")
                .replaceAll("\\s+", " ")
                .strip();
        // ENTSO-E gives its reason last.
        return words.isEmpty()
                ? ""
                : ", and says '"
                        + (words.length() > SHOWN
                                ? words.substring(0, SHOWN / 2) + " ... " + words.substring(words.length() - SHOWN / 2)
                                : words)
                        + "'";
    }
}
