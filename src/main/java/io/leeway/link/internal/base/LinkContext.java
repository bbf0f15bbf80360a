package io.leeway.link.internal.base;

import io.leeway.daemon.internal.FailureText;
import io.leeway.format.document.Words;
import io.leeway.system.EnergySystem;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The system, the clock, the log and the metrics of one link. */
public final class LinkContext {
    private static final String PREFIX = "leeway.link.";

    public final EnergySystem system;
    public final Clock clock;
    public final LinkLog log;

    private final MeterRegistry registry;
    private final @Nullable Consumer<String> preview;
    private final List<Vitals> vitals = new CopyOnWriteArrayList<>();

    /** A {@code preview} makes it a dry run, and is told of all that would be written or sent. */
    public LinkContext(EnergySystem system, LinkLog log, MeterRegistry registry, @Nullable Consumer<String> preview) {
        this.system = system;
        this.clock = log.clock();
        this.log = log;
        this.registry = registry;
        this.preview = preview;
    }

    public boolean dryRun() {
        return preview != null;
    }

    public void preview(String line) {
        if (preview != null) {
            preview.accept(FailureText.oneLine(line));
        }
    }

    /** A part for the health check, with the gauge {@code KIND_up}. One of several of its kind has an id. */
    public Vitals watch(String kind, String... id) {
        var part = new Vitals(kind + (id.length == 0 ? "" : " " + id[0]), log);
        vitals.add(part);
        gauge(
                kind + ".up",
                "1 while it works",
                () -> part.problem().isEmpty() ? 1 : 0,
                id.length == 0 ? id : new String[] {kind, id[0]});
        return part;
    }

    public List<Vitals> vitals() {
        return List.copyOf(vitals);
    }

    public void gauge(String name, String help, Supplier<Number> value, String... tags) {
        Gauge.builder(PREFIX + name, value)
                .description(help)
                .tags(tags(tags))
                .strongReference(true)
                .register(registry);
    }

    /** One gauge for each state, of which the present one is 1. */
    public <E extends Enum<E>> void states(
            String name, String help, Class<E> states, Supplier<E> present, String... tags) {
        for (var state : states.getEnumConstants()) {
            gauge(
                    name,
                    help,
                    () -> present.get() == state ? 1 : 0,
                    Stream.concat(Stream.of(tags), Stream.of("state", Words.camelCase(state)))
                            .toArray(String[]::new));
        }
    }

    public Counter counter(String name, String help, String... tags) {
        return Counter.builder(PREFIX + name).description(help).tags(tags(tags)).register(registry);
    }

    private Tags tags(String... own) {
        return Tags.of(own).and("system", system.id());
    }
}
