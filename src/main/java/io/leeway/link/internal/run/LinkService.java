package io.leeway.link.internal.run;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.leeway.daemon.KafkaSettings;
import io.leeway.link.internal.base.LinkContext;
import io.leeway.link.internal.base.LinkLog;
import io.leeway.link.internal.base.Routes;
import io.leeway.link.internal.file.LinkFile;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheus.PrometheusConfig;
import io.micrometer.prometheus.PrometheusMeterRegistry;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A link with its health and metrics, which it serves on the daemon's paths and in the daemon's forms. */
public final class LinkService implements AutoCloseable {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Routes routes;
    private final Link link;

    /** Takes over the routes. For the other parameters, see {@link Link} and {@link LinkContext}. */
    public LinkService(
            LinkFile file,
            @Nullable KafkaSettings kafka,
            @Nullable Path state,
            Routes routes,
            LinkLog log,
            @Nullable Consumer<String> preview) {
        this.routes = routes;
        try {
            link = new Link(file, kafka, state, new LinkContext(file.system(), log, registry, preview)).start();
        } catch (RuntimeException e) {
            routes.close();
            throw e;
        }
        new JvmMemoryMetrics().bindTo(registry);
        routes.serve(this::answer);
    }

    public String url() {
        return routes.url();
    }

    private Routes.Reply answer(String method, URI address) {
        if (!method.equals("GET")) {
            return Routes.Reply.text(405, "A link takes only GET.");
        }
        return switch (String.valueOf(address.getPath())) {
            case "/q/metrics" -> new Routes.Reply(200, "text/plain; version=0.0.4; charset=utf-8", registry.scrape());
            case "/q/health" -> health(link.health());
            case "/q/health/live" -> health(Map.of("link", link.whyNotLive()));
            case "/q/health/ready" -> health(Map.of("kafka", link.whyNotReady()));
            default ->
                Routes.Reply.text(404, "A link serves /q/health, /q/health/live, /q/health/ready and /q/metrics.");
        };
    }

    private static Routes.Reply health(Map<String, Optional<String>> problems) {
        boolean up = problems.values().stream().allMatch(Optional::isEmpty);
        var reply = JsonNodeFactory.instance.objectNode().put("status", up ? "UP" : "DOWN");
        var checks = reply.putArray("checks");
        problems.forEach((name, problem) -> {
            var check = checks.addObject().put("name", name).put("status", problem.isEmpty() ? "UP" : "DOWN");
            problem.ifPresent(reason -> check.putObject("data").put("reason", reason));
        });
        return new Routes.Reply(up ? 200 : 503, "application/json", reply.toPrettyString() + "\n");
    }

    @Override
    public void close() {
        link.close();
        routes.close();
    }
}
