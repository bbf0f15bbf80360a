package io.leeway.daemon.http;

import com.fasterxml.jackson.annotation.JsonRawValue;
import io.leeway.daemon.Daemon;
import io.leeway.daemon.internal.routes.Refusal;
import io.leeway.daemon.status.InputStatus;
import io.leeway.daemon.status.PublishedHour;
import io.leeway.daemon.status.RecordStatus;
import io.leeway.operation.Hours;
import io.leeway.operation.internal.cadence.Waiting;
import io.leeway.system.EnergySystem;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The JSON routes. Any instance answers for every system. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public class Api {
    private static final int MOST_PAST_HOURS = 24;
    private static final int MOST_REJECTIONS = 50;

    /** While {@code connected} is false there is no contact with Kafka, and the rest may be old. */
    public record Systems(
            Instant now, boolean connected, List<SystemSummary> systems, List<FileProblem> fileProblems) {}

    public record FileProblem(String file, String problem) {}

    public record Schedule(
            String system,
            Instant now,

            @JsonRawValue
            @Schema(
                    type = SchemaType.ARRAY,
                    implementation = Object.class,
                    description = "Objects of start, the setpoints and risk messages as published, and awaitsReplan")
            String hours) {}

    /** Feeds are omitted where all would not fit a record of Kafka's; the most silent are then listed. */
    public record Inputs(
            String system,
            Instant now,
            List<FeedAge> feeds,
            List<InputStatus.SiteWind> wind,
            List<InputStatus.SiteWind> solar,
            int feedsOmitted,
            List<InputStatus.FeedNote> notes,
            List<InputStatus.ReadingSetAside> setAside) {
        public Inputs(
                String system,
                Instant now,
                List<FeedAge> feeds,
                List<InputStatus.SiteWind> wind,
                List<InputStatus.SiteWind> solar,
                int feedsOmitted) {
            this(system, now, feeds, wind, solar, feedsOmitted, List.of(), List.of());
        }

        public Inputs(String system, Instant now, List<FeedAge> feeds, List<InputStatus.SiteWind> wind) {
            this(system, now, feeds, wind, List.of(), 0);
        }
    }

    public record FeedAge(String type, String id, Instant issuedAt, long ageSeconds) {}

    public record Rejections(List<Rejected> rejections) {}

    public record Rejected(
            Instant rejectedAt,
            String topic,
            int partition,
            long offset,
            @Nullable String system,
            String reason,
            String text) {}

    public record Problem(String error) {}

    private final Daemon daemon;

    Api(Daemon daemon) {
        this.daemon = daemon;
    }

    @GET
    @Path("systems")
    @Operation(summary = "Every system, with the status of its coming step")
    public Systems systems() {
        var now = daemon.now();
        return new Systems(
                now,
                daemon.connected(),
                daemon.catalog().systems().values().stream()
                        .map(entry -> SystemSummary.of(entry, daemon, now))
                        .toList(),
                daemon.catalog().problems().entrySet().stream()
                        .map(file -> new FileProblem(file.getKey(), file.getValue()))
                        .toList());
    }

    @GET
    @Path("systems/{id}")
    @Operation(summary = "A system's networks, hubs and sites")
    public SystemLayout system(@PathParam("id") String id) {
        return SystemLayout.of(find(id));
    }

    @GET
    @Path("systems/{id}/schedule")
    @Operation(summary = "The highest revision of each step, from the one under way or up to 24 hours before it")
    public Schedule schedule(@PathParam("id") String id, @QueryParam("pastHours") @DefaultValue("0") String pastHours) {
        if (!pastHours.matches("\\d{1,2}") || Integer.parseInt(pastHours) > MOST_PAST_HOURS) {
            throw Refusal.of(
                    Response.Status.BAD_REQUEST, "pastHours must be a whole number from 0 to " + MOST_PAST_HOURS);
        }
        var now = daemon.now();
        var hours = daemon.board().hoursFrom(find(id).id(), Hours.after(now, -Integer.parseInt(pastHours)));
        var waiting = daemon.board().waiting(id);
        return new Schedule(
                id, now, hours.stream().map(step -> json(step, waiting)).collect(Collectors.joining(",", "[", "]")));
    }

    private static String json(PublishedHour step, Optional<Waiting> waiting) {
        boolean waits = waiting.filter(steps ->
                        steps.holds(step.setpoints().start(), step.setpoints().end()))
                .isPresent();
        return step.json().substring(0, step.json().lastIndexOf('}')) + ",\"awaitsReplan\":" + waits + "}";
    }

    @GET
    @Path("systems/{id}/inputs")
    @Operation(summary = "The age of each feed, and the wind, the sun and the readings set aside in the last 24 hours")
    public Inputs inputs(@PathParam("id") String id) {
        var now = daemon.now();
        var inputs = daemon.board().inputs(find(id).id());
        var feeds = inputs.feeds().stream()
                .map(feed -> new FeedAge(
                        feed.type(),
                        feed.id(),
                        feed.issuedAt(),
                        Math.max(0, Duration.between(feed.issuedAt(), now).toSeconds())))
                .toList();
        return new Inputs(
                id,
                now,
                feeds,
                inputs.wind(),
                inputs.solar(),
                inputs.feedsOmitted(),
                inputs.notes(),
                inputs.setAside());
    }

    @GET
    @Path("systems/{id}/record")
    @Operation(summary = "Promised against realised breaks of each limit, and expected against realised cost")
    public RecordStatus record(@PathParam("id") String id) {
        return daemon.board().record(find(id).id());
    }

    @GET
    @Path("rejections")
    @Operation(
            summary = "The latest rejected messages, newest first; for one system, also those whose system is unknown")
    public Rejections rejections(@QueryParam("system") @Nullable String system) {
        return new Rejections(daemon.board().rejections().stream()
                .filter(each -> system == null || each.system() == null || system.equals(each.system()))
                .limit(MOST_REJECTIONS)
                .map(each -> new Rejected(
                        each.rejectedAt(),
                        each.topic(),
                        each.partition(),
                        each.offset(),
                        each.system(),
                        each.reason(),
                        each.text()))
                .toList());
    }

    private EnergySystem find(String id) {
        return Refusal.unlessKnown(daemon, id);
    }
}
