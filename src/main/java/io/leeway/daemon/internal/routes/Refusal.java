package io.leeway.daemon.internal.routes;

import io.leeway.daemon.Daemon;
import io.leeway.system.EnergySystem;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;

/** An answer that says what was wrong with the request. */
public final class Refusal {
    private Refusal() {}

    /** The body, which is the same on every route. */
    public record Reason(String error) {}

    public static WebApplicationException of(Response.Status status, String error) {
        return new WebApplicationException(Response.status(status)
                .type(MediaType.APPLICATION_JSON)
                .entity(new Reason(error))
                .build());
    }

    public static EnergySystem unlessKnown(Daemon daemon, String id) {
        var entry = daemon.catalog().systems().get(id);
        if (entry == null) {
            throw of(Response.Status.NOT_FOUND, "there is no system \"" + id + "\"");
        }
        return entry.system();
    }
}
