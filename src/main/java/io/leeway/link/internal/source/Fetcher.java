package io.leeway.link.internal.source;

import io.leeway.daemon.internal.FailureText;
import io.leeway.daemon.status.StoredJson;
import io.leeway.format.document.TextFile;
import io.leeway.format.input.InputFiles;
import io.leeway.format.input.internal.sheet.Download;
import io.leeway.format.input.internal.sheet.Reply;
import io.leeway.link.internal.base.Digests;
import io.leeway.link.internal.base.LinkContext;
import io.leeway.link.internal.base.Vitals;
import io.leeway.link.internal.base.Worker;
import io.leeway.link.internal.state.StateFolder;
import io.leeway.link.internal.state.Uplink;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageCheck;
import io.leeway.operation.Messages;
import io.leeway.system.BadInputException;
import io.micrometer.core.instrument.Counter;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;

/** Reads one source again and again, with the readers that files have, and sends what is new. */
public final class Fetcher implements Worker.Job {
    private static final Duration FIRST_RETRY = Duration.ofSeconds(10);
    private static final Duration LONGEST_RETRY = Duration.ofMinutes(15);
    private static final int MOST_NOTES = 100;
    private static final int MESSAGES_AT_ONCE = 500;

    /** What has been sent of one piece. */
    private record Sent(String version, Set<Long> digests) {
        Sent {
            Objects.requireNonNull(version);
            digests = Set.copyOf(digests);
        }
    }

    /** Kept on disk, so that a link which restarts again and again does not get itself banned. */
    private record Ban(Instant until) {
        Ban {
            Objects.requireNonNull(until);
        }
    }

    private record Refusal(String version, String why) {}

    /** Parsing takes far more memory than a download does, so sources take turns. */
    private static final Object PARSING = new Object();

    private final SourceSpec source;
    private final StateFolder folder;
    private final Uplink uplink;
    private final LinkContext context;
    private final WebClient web;
    private final Vitals vitals;
    private final Counter valuesSent;
    private final String subfolder;
    private final Map<String, String> versions = new HashMap<>();
    private final Map<String, Refusal> refusals = new HashMap<>();
    private final Set<String> noted = new HashSet<>();
    private volatile Instant succeededAt;
    private Instant notBefore;
    private Duration retry = FIRST_RETRY;

    public Fetcher(SourceSpec source, StateFolder folder, Uplink uplink, LinkContext context) {
        this.source = source;
        this.folder = folder;
        this.uplink = uplink;
        this.context = context;
        web = new WebClient(source, context.clock);
        subfolder = "sources/" + Digests.name(source.id());
        vitals = context.watch("source", source.id());
        valuesSent = context.counter("source.values", "Values that were new, and were sent", "source", source.id());
        succeededAt = context.clock.instant();
        context.gauge(
                "source.age.seconds",
                "Since it was last read without a fault, or since the link started",
                () -> Duration.between(succeededAt, context.clock.instant()).toSeconds(),
                "source",
                source.id());
        notBefore = folder.read(subfolder + ".json", Ban.class).map(Ban::until).orElse(Instant.MIN);
    }

    @Override
    public Duration round() throws InterruptedException {
        if (context.clock.instant().isBefore(notBefore)) {
            if (vitals.problem().isPresent() && retry.equals(FIRST_RETRY)) {
                vitals.fails("the provider has asked not to be called before " + notBefore);
            }
            return Collections.min(List.of(Duration.between(context.clock.instant(), notBefore), LONGEST_RETRY));
        }
        var problems = new ArrayList<String>();
        boolean worthARetry = readAll(problems);
        if (problems.isEmpty()) {
            succeededAt = context.clock.instant();
            vitals.works();
        } else {
            vitals.fails(
                    shown(problems.get(0)) + (problems.size() > 1 ? "; and " + (problems.size() - 1) + " more" : ""));
        }
        if (!worthARetry) {
            retry = FIRST_RETRY;
            return source.every();
        }
        var pause = retry;
        retry = Collections.min(
                List.of(retry.multipliedBy(2), Collections.max(List.of(source.every(), LONGEST_RETRY))));
        // Many links that lost a provider together should not come back together.
        return pause.plusMillis(ThreadLocalRandom.current().nextLong(pause.toMillis() / 5));
    }

    /** Returns whether a request failed. A file that cannot be used is not tried again until it changes. */
    private boolean readAll(List<String> problems) throws InterruptedException {
        List<Piece> pieces;
        try {
            pieces = source.origin().pieces(context.clock.instant());
        } catch (IOException e) {
            problems.add("its folder cannot be read: " + FailureText.describe(e));
            return false;
        }
        forgetAllBut(pieces);
        boolean failed = false;
        for (var piece : pieces) {
            var refusal = refusals.get(piece.name());
            try {
                if (refusal != null && refusal.version.equals(piece.version())) {
                    problems.add(refusal.why);
                } else if (!piece.version().equals(Piece.UNFINISHED)) {
                    read(piece);
                }
            } catch (BadInputException e) {
                var why = e.problems().get(0)
                        + (e.problems().size() > 1 ? " (and " + (e.problems().size() - 1) + " more problems)" : "");
                problems.add(why);
                if (isFile(piece)) {
                    refusals.put(piece.name(), new Refusal(piece.version(), why));
                }
                failed |= !isFile(piece);
            } catch (SourceException e) {
                problems.add(piece.name() + ": " + e.getMessage());
                failed = true;
                if (!e.retryAfter.isZero()) {
                    notBefore = context.clock.instant().plus(e.retryAfter);
                    folder.tryToWrite(subfolder + ".json", StoredJson.write(new Ban(notBefore)));
                }
                if (e.ofTheProvider) {
                    break;
                }
            }
        }
        return failed;
    }

    private static boolean isFile(Piece piece) {
        return "file".equals(piece.address().getScheme());
    }

    private String fileOf(Piece piece) {
        return subfolder + "/" + Digests.name(piece.name()) + ".json";
    }

    private void forgetAllBut(List<Piece> pieces) {
        var names = pieces.stream().map(Piece::name).collect(Collectors.toSet());
        versions.keySet().retainAll(names);
        refusals.keySet().retainAll(names);
        var files = pieces.stream().map(this::fileOf).collect(Collectors.toSet());
        folder.list(subfolder, ".json").keySet().stream()
                .filter(file -> !files.contains(file))
                .forEach(folder::delete);
    }

    private void read(Piece piece) throws SourceException, InterruptedException {
        var version =
                piece.version().isEmpty() ? "" : Digests.name(piece.version() + piece.options() + source.prices());
        if (!version.isEmpty() && version.equals(versions.get(piece.name()))) {
            return;
        }
        var before = context.dryRun() ? Optional.<Sent>empty() : folder.read(fileOf(piece), Sent.class);
        if (version.isEmpty()
                || before.filter(sent -> sent.version.equals(version)).isEmpty()) {
            var bytes = isFile(piece)
                    ? Optional.of(TextFile.bytes(Path.of(piece.address()), DownloadSize.MOST_BYTES))
                    : web.fetch(piece);
            NewValues news;
            synchronized (PARSING) {
                news = news(piece, bytes.map(found -> messages(piece, found)).orElse(List.of()), before);
                send(news.messages);
            }
            var after = new Sent(news.heldBack ? "" : version, news.digests);
            if (!before.equals(Optional.of(after))) {
                folder.tryToWrite(fileOf(piece), StoredJson.write(after));
            }
            if (news.heldBack) {
                return;
            }
        }
        versions.put(piece.name(), version);
    }

    private NewValues news(Piece piece, List<InputMessage> read, Optional<Sent> before) throws SourceException {
        var now = context.clock.instant();
        var news = new NewValues(
                piece.content(), source.prices(), before.map(Sent::digests).orElse(null), now);
        read.forEach(news::take);
        if (!news.reachesThePresent
                && (piece.content() == Piece.Content.PRICES || piece.content() == Piece.Content.FORECAST)) {
            throw new SourceException("the provider has nothing for the present or later");
        }
        try {
            var check = new MessageCheck(context.system);
            for (var message : news.messages) {
                check.check(message);
                MessageCheck.checkDates(message, now);
            }
        } catch (BadInputException e) {
            throw new BadInputException(piece.name() + ": " + e.getMessage(), e);
        }
        return news;
    }

    private List<InputMessage> messages(Piece piece, byte[] bytes) {
        try {
            return InputFiles.read(
                    new Download(
                            piece.name(), () -> DownloadSize.checked(piece.name(), bytes), DownloadSize.MOST_STEPS),
                    context.system,
                    piece.options(),
                    start -> NewValues.UNDATED,
                    this::note);
        } catch (BadInputException e) {
            if (Reply.wasEmpty(e)) {
                return List.of();
            }
            throw e;
        }
    }

    private void send(List<InputMessage> messages) throws SourceException {
        for (int from = 0; from < messages.size(); from += MESSAGES_AT_ONCE) {
            var some = messages.subList(from, Math.min(messages.size(), from + MESSAGES_AT_ONCE));
            if (!uplink.offer(some)) {
                throw new SourceException("its values could not be stored");
            }
            some.forEach(
                    message -> valuesSent.increment(Messages.values(message).size()));
        }
    }

    private void note(String note) {
        if (noted.size() < MOST_NOTES && noted.add(Vitals.kind(note))) {
            context.log.info(vitals.name() + ": " + shown(note));
        }
    }

    /** The readers advise options of the command line, which are keys here. */
    private String shown(String text) {
        return source.key()
                .hiddenIn(text)
                .replaceAll("(?<!\\S)--(" + String.join("|", SourceSpec.LAYOUT_KEYS) + ") ", "$1: ");
    }
}
