package io.leeway.daemon.internal.kafka;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.leeway.format.document.InputLimits;
import io.leeway.format.document.JsonTree;
import io.leeway.format.document.Node;
import io.leeway.format.document.SyntaxException;
import io.leeway.format.document.TextFile;
import io.leeway.format.document.Words;
import io.leeway.format.input.MessageJson;
import io.leeway.operation.InputMessage;
import io.leeway.system.BadInputException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is asked of a system's owner, and is no input. An acknowledgement comes by the assets topic, and a request for a quote is
 * only ever on the routed one. An earlier release rejects both for their type, and so never takes the order in a request for real.
 *
 * @param alarm the id of the one that is acknowledged
 * @param request what the answer to a quote will be known by
 * @param order the input message that is to be quoted
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Errand(
        int schema,
        String type,
        String system,
        @Nullable Long alarm,
        @Nullable String request,
        @Nullable Instant askedAt,
        @Nullable String order) {

    private static final int SCHEMA = 1;
    private static final String ACKNOWLEDGEMENT = "acknowledgement";

    public static Errand acknowledgement(String system, long alarm) {
        return new Errand(SCHEMA, ACKNOWLEDGEMENT, system, alarm, null, null, null);
    }

    public static Errand quote(InputMessage order, String request, Instant now) {
        return new Errand(SCHEMA, "quote", order.system(), null, request, now, MessageJson.write(order));
    }

    /** Empty for a message of another type. Throws a {@link BadInputException} for an acknowledgement that is wrong. */
    public static Optional<Errand> acknowledgementIn(byte @Nullable [] value) {
        if (value == null
                || value.length > InputLimits.MESSAGE_BYTES
                || !new String(value, StandardCharsets.ISO_8859_1).contains(ACKNOWLEDGEMENT)) {
            return Optional.empty();
        }
        try {
            return JsonTree.parse(TextFile.decode("the message", value).text()) instanceof Node.Mapping fields
                            && text(fields, "type").equals(ACKNOWLEDGEMENT)
                    ? Optional.of(acknowledgement(text(fields, "system"), alarmIn(fields)))
                    : Optional.empty();
        } catch (SyntaxException e) {
            // The message reader says better what is wrong.
            return Optional.empty();
        }
    }

    public static long alarmIn(Node.Mapping fields) {
        if (!Set.of("", String.valueOf(SCHEMA)).contains(text(fields, "schema"))) {
            throw new BadInputException("schema " + Words.quote(text(fields, "schema"))
                    + " is not known; this version of Leeway reads schema " + SCHEMA);
        } else if (!text(fields, "alarm").matches("\\d{1,18}")) {
            throw new BadInputException("alarm must be the id of an alarm, which is a whole number");
        }
        return Long.parseLong(text(fields, "alarm"));
    }

    private static String text(Node.Mapping fields, String key) {
        return fields.get(key) instanceof Node.Scalar scalar ? Words.trim(scalar.text()) : "";
    }
}
