package io.leeway.daemon.http;

import io.leeway.daemon.Daemon;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** The health checks. A broker that is down makes the daemon not ready, and leaves it live. */
@Singleton
class Probes {
    @Produces
    @Singleton
    @Liveness
    HealthCheck live(Daemon daemon) {
        return () -> response("streams", daemon.whyNotLive());
    }

    @Produces
    @Singleton
    @Readiness
    HealthCheck ready(Daemon daemon) {
        return () -> response("scheduling", daemon.whyNotReady());
    }

    private static HealthCheckResponse response(String name, Optional<String> whyNot) {
        var response = HealthCheckResponse.named(name).status(whyNot.isEmpty());
        whyNot.ifPresent(reason -> response.withData("reason", reason));
        return response.build();
    }
}
