package io.leeway.daemon.internal.routes;

import io.leeway.daemon.Daemon;
import io.leeway.daemon.internal.config.Writers;
import io.leeway.daemon.internal.writing.RateLimit;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Stands in the router before every request that is not a read. It never looks at the path, so no spelling of one gets past it. */
@Singleton
class WriteGuard {
    private static final Set<String> READS = Set.of("GET", "HEAD", "OPTIONS");

    /** No form can send these, and another site's script only after asking, which is never granted. */
    private static final Pattern JSON =
            Pattern.compile("application/(json|jsonl|x-ndjson)\\s*(;.*)?", Pattern.CASE_INSENSITIVE);

    private final IdentityProviderManager identities;
    private final RateLimit rate = new RateLimit(System::nanoTime);

    WriteGuard(IdentityProviderManager identities) {
        this.identities = identities;
    }

    void install(@Observes Router router, Daemon daemon) {
        boolean on = daemon.settings().http().writers().any();
        router.route().order(RouteConstants.ROUTE_ORDER_BEFORE_DEFAULT).handler(context -> check(context, on));
    }

    private void check(RoutingContext context, boolean on) {
        var request = context.request();
        if (READS.contains(request.method().name())) {
            context.next();
        } else if (!on) {
            context.response().putHeader("Allow", "GET, HEAD");
            refuse(context, 405, "writing is off; start Leeway with --allow-writes and a login to switch it on");
        } else if (fromAnotherOrigin(request)) {
            refuse(context, 403, "a request from another origin may not write");
        } else {
            var unused = QuarkusHttpUser.getSecurityIdentity(context, identities)
                    .subscribe()
                    .with(identity -> admit(context, identity), failure -> admit(context, null));
        }
    }

    /** A browser says where a request comes from, in the older ones only by its origin. Other clients say nothing. */
    private static boolean fromAnotherOrigin(HttpServerRequest request) {
        var site = request.getHeader("Sec-Fetch-Site");
        var origin = request.getHeader("Origin");
        if (site != null) {
            return !site.equals("same-origin");
        }
        var authority = request.authority();
        return origin != null
                && (authority == null
                        || !origin.replaceFirst("^https?://", "")
                                .equalsIgnoreCase(
                                        authority.host() + (authority.port() < 0 ? "" : ":" + authority.port())));
    }

    private void admit(RoutingContext context, @Nullable SecurityIdentity identity) {
        if (context.response().ended()) {
            // Quarkus answers a wrong password by itself.
            return;
        }
        if (identity == null || identity.isAnonymous()) {
            context.response().putHeader("WWW-Authenticate", "basic realm=\"Leeway\"");
            refuse(context, 401, "writing needs the login of a writer");
        } else if (!identity.hasRole(Writers.ROLE)) {
            refuse(context, 403, identity.getPrincipal().getName() + " may read, and may not write");
        } else if (!JSON.matcher(String.valueOf(context.request().getHeader("Content-Type")))
                .matches()) {
            refuse(context, 415, "send the header Content-Type: application/json");
        } else if (!rate.admits(identity.getPrincipal().getName())) {
            context.response().putHeader("Retry-After", "1");
            refuse(
                    context,
                    429,
                    "more than " + RateLimit.BURST + " requests at once, or more than one a second after them");
        } else {
            context.next();
        }
    }

    private static void refuse(RoutingContext context, int status, String error) {
        context.request().resume();
        context.response()
                .setStatusCode(status)
                .putHeader("Content-Type", "application/json")
                .end(new JsonObject().put("error", error).encode());
    }
}
