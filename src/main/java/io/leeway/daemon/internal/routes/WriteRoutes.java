package io.leeway.daemon.internal.routes;

import com.fasterxml.jackson.annotation.JsonRawValue;
import io.leeway.daemon.Daemon;
import io.leeway.daemon.internal.config.Writers;
import io.leeway.daemon.internal.kafka.Errand;
import io.leeway.daemon.internal.solving.Quoter;
import io.leeway.daemon.internal.writing.Postbox;
import io.leeway.daemon.internal.writing.Submission;
import io.leeway.daemon.status.StoredJson;
import io.leeway.format.input.MessageJson;
import io.leeway.operation.InputMessage;
import io.leeway.operation.internal.desk.Quote;
import io.leeway.system.BadInputException;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** The routes that write, each of them behind {@link WriteGuard}. They only send messages, and change nothing themselves. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Writers.ROLE)
public class WriteRoutes {
    private static final int ACCEPTED = 202;

    /** For the request to reach the system's owner, and the answer to come back. */
    private static final Duration QUOTE_ON_ITS_WAY = Duration.ofSeconds(5);

    public record User(String user) {}

    /** The notes are on fields that were not used. */
    public record Taken(int messages, List<String> notes) {}

    public record Sent(
            @JsonRawValue @Schema(type = SchemaType.OBJECT, implementation = Object.class)
            String message) {}

    private final Daemon daemon;
    private final SecurityIdentity identity;
    private final Postbox postbox;

    WriteRoutes(Daemon daemon, SecurityIdentity identity) {
        this.daemon = daemon;
        this.identity = identity;
        postbox = new Postbox(daemon.settings().kafka());
    }

    @POST
    @Path("login")
    @Operation(summary = "Tells whether a login may write, and changes nothing")
    public User login() {
        return new User(user());
    }

    @POST
    @Path("messages")
    @ResponseStatus(ACCEPTED)
    @Operation(summary = "Sends input messages of any type: one, a list or JSON Lines. If one is wrong, none is sent")
    public Taken messages(byte[] body) {
        var submission = submission(body);
        var messages = submission.messages();
        postbox.send(messages, user());
        return new Taken(messages.size(), submission.notes());
    }

    @POST
    @Path("systems/{id}/orders")
    @ResponseStatus(ACCEPTED)
    @Operation(summary = "Gives or lifts an order, a cap, an outage or a grid limit")
    public Sent order(@PathParam("id") String id, byte[] body) {
        var order = orderIn(id, body);
        postbox.send(List.of(order), user());
        return new Sent(MessageJson.write(order));
    }

    @POST
    @Path("systems/{id}/quotes")
    @Operation(summary = "What the same order would cost. Nothing is ordered")
    public Quote quote(@PathParam("id") String id, byte[] body) throws InterruptedException {
        var request = UUID.randomUUID().toString();
        var errand = Errand.quote(orderIn(id, body), request, daemon.now());
        var awaited = daemon.board().desk().answerTo(request);
        try {
            postbox.send(errand, user());
            var answer = awaited.get(Quoter.PATIENCE.plus(QUOTE_ON_ITS_WAY).toMillis(), TimeUnit.MILLISECONDS);
            return Optional.ofNullable(answer.quote()).orElseThrow(() -> noQuote(answer.problem()));
        } catch (ExecutionException | TimeoutException e) {
            throw noQuote("the instance that plans this system has not answered");
        } finally {
            awaited.cancel(false);
        }
    }

    private static WebApplicationException noQuote(@Nullable String why) {
        return Refusal.of(Response.Status.SERVICE_UNAVAILABLE, "there is no quote, because " + why);
    }

    @POST
    @Path("systems/{id}/acknowledgements")
    @ResponseStatus(ACCEPTED)
    @Operation(summary = "Acknowledges an alarm")
    public Sent acknowledge(@PathParam("id") String id, byte[] body) {
        Refusal.unlessKnown(daemon, id);
        long alarm = submission(body).alarm();
        if (daemon.board().desk().present(id).alarms().stream().noneMatch(each -> each.id() == alarm)) {
            throw Refusal.of(Response.Status.NOT_FOUND, "there is no alarm " + alarm + "; it may have cleared");
        }
        var errand = Errand.acknowledgement(id, alarm);
        postbox.send(errand, user());
        return new Sent(new String(StoredJson.write(errand), StandardCharsets.UTF_8));
    }

    private InputMessage orderIn(String id, byte[] body) {
        var system = Refusal.unlessKnown(daemon, id);
        return submission(body).order(system, daemon.board().desk().present(id));
    }

    private Submission submission(byte[] body) {
        return new Submission(body, daemon.catalog().systems(), daemon.now());
    }

    private String user() {
        return identity.getPrincipal().getName();
    }

    @ServerExceptionMapper
    Response wrong(BadInputException problem) {
        return Refusal.of(Response.Status.BAD_REQUEST, String.valueOf(problem.getMessage()))
                .getResponse();
    }

    @ServerExceptionMapper
    Response notSent(Postbox.NotSentException problem) {
        return Refusal.of(Response.Status.SERVICE_UNAVAILABLE, String.valueOf(problem.getMessage()))
                .getResponse();
    }

    @PreDestroy
    void close() {
        postbox.close();
    }
}
