package io.leeway.daemon.http;

import io.leeway.daemon.Daemon;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.vertx.http.HttpServerStart;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Starts and stops the daemon with Quarkus. */
@Singleton
class Lifecycle {
    @Produces
    @Singleton
    Daemon daemon() {
        return Server.launch().daemon();
    }

    void start(@Observes StartupEvent event, Daemon daemon, MeterRegistry registry) {
        daemon.start(registry);
    }

    void listening(@ObservesAsync HttpServerStart event) {
        Server.launch().companion().started(event.options().getPort());
    }

    void stop(@Observes ShutdownEvent event, Daemon daemon) {
        daemon.close();
        Server.launch().companion().stopped();
    }
}
