package io.leeway.daemon.http;

import io.leeway.daemon.Daemon;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/**
 * Asks for the login in the router itself, just ahead of the handlers that serve files and routes. It never reads the path, so no
 * spelling of one can reach them past it. The probes and the metrics are served before it.
 */
@Singleton
class LoginGuard {
    private final IdentityProviderManager identities;

    LoginGuard(IdentityProviderManager identities) {
        this.identities = identities;
    }

    void install(@Observes Router router, Daemon daemon) {
        if (daemon.settings().http().login() != null) {
            router.route().order(RouteConstants.ROUTE_ORDER_BEFORE_DEFAULT - 1).handler(this::check);
            // Quarkus serves this one beside the probes, and finds it by the same match as this.
            router.route("/q/openapi*").order(-1).handler(this::check);
        }
    }

    private void check(RoutingContext request) {
        var unused = QuarkusHttpUser.getSecurityIdentity(request, identities)
                .subscribe()
                .with(
                        identity -> {
                            if (identity == null || identity.isAnonymous()) {
                                challenge(request);
                            } else {
                                request.next();
                            }
                        },
                        failure -> challenge(request));
    }

    private static void challenge(RoutingContext request) {
        // Quarkus answers a wrong password by itself.
        if (!request.response().ended()) {
            request.response()
                    .setStatusCode(401)
                    .putHeader("WWW-Authenticate", "basic realm=\"Leeway\"")
                    .end();
        }
    }
}
