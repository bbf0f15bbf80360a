package io.leeway.daemon.internal.routes;

import io.leeway.daemon.Daemon;
import io.leeway.daemon.internal.view.StepView;
import io.leeway.format.input.internal.message.IsoTimes;
import io.leeway.operation.Hours;
import io.leeway.operation.internal.desk.Alarm;
import io.leeway.operation.internal.desk.Event;
import io.leeway.operation.internal.desk.Restriction;
import io.leeway.system.BadInputException;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** What the control room reads. Any instance answers for every system. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public class DeskRoutes {
    private static final int USUAL_EVENTS = 100;
    private static final int MOST_EVENTS = 2000;

    /** Rules of running and resting look no further back than the steps that are kept. */
    private static final int PAST_HOURS = 24;

    /**
     * One system in the step under way.
     *
     * @param writable whether this instance takes writes
     * @param restrictions the orders, outages and grid limits that hold now or later, the soonest first
     */
    public record Now(
            String system,
            Instant now,
            boolean writable,
            StepView step,
            List<Restriction> restrictions,
            int restrictionsOmitted,
            List<Alarm> alarms) {}

    public record Events(String system, List<Event> events) {}

    private final Daemon daemon;

    DeskRoutes(Daemon daemon) {
        this.daemon = daemon;
    }

    @GET
    @Path("systems/{id}/now")
    @Operation(
            summary =
                    "Each setpoint of the step under way with its reason and its reading, the orders in force, and the alarms")
    public Now now(@PathParam("id") String id) {
        var now = daemon.now();
        var present = daemon.board().desk().present(id);
        return new Now(
                id,
                now,
                daemon.settings().http().writers().any(),
                view(id, now),
                present.restrictions().stream()
                        .filter(each -> each.until().isAfter(now))
                        .toList(),
                present.restrictionsOmitted(),
                present.alarms());
    }

    @GET
    @Path("systems/{id}/step")
    @Operation(summary = "Each setpoint of the step that holds a time, with its reason")
    public StepView step(@PathParam("id") String id, @QueryParam("at") @DefaultValue("") String at) {
        try {
            return view(id, at.isEmpty() ? daemon.now() : IsoTimes.parse("at", at));
        } catch (BadInputException e) {
            throw Refusal.of(Response.Status.BAD_REQUEST, String.valueOf(e.getMessage()));
        }
    }

    private StepView view(String id, Instant time) {
        var board = daemon.board();
        return StepView.of(
                Refusal.unlessKnown(daemon, id),
                board.desk().present(id),
                List.copyOf(board.hoursFrom(id, Hours.after(daemon.now(), -PAST_HOURS))),
                time);
    }

    @GET
    @Path("systems/{id}/events")
    @Operation(summary = "The event log, newest first: at most limit events, with numbers below before")
    public Events events(
            @PathParam("id") String id,
            @QueryParam("limit") @DefaultValue("" + USUAL_EVENTS) String limit,
            @QueryParam("before") @DefaultValue("") String before) {
        Refusal.unlessKnown(daemon, id);
        if (!limit.matches("[1-9]\\d{0,3}") || Integer.parseInt(limit) > MOST_EVENTS) {
            throw Refusal.of(Response.Status.BAD_REQUEST, "limit must be a whole number from 1 to " + MOST_EVENTS);
        } else if (!before.matches("\\d{0,18}")) {
            throw Refusal.of(Response.Status.BAD_REQUEST, "before must be the number of an event");
        }
        return new Events(
                id,
                daemon.board()
                        .desk()
                        .events(
                                id,
                                before.isEmpty() ? Long.MAX_VALUE : Long.parseLong(before),
                                Integer.parseInt(limit)));
    }
}
