package io.leeway.format.input;

import io.leeway.format.document.InputLimits;
import io.leeway.format.document.JsonTree;
import io.leeway.format.document.Node;
import io.leeway.format.document.SyntaxException;
import io.leeway.format.document.TextFile;
import io.leeway.format.document.Words;
import io.leeway.format.input.internal.message.MessageReader;
import io.leeway.format.input.internal.message.MessageWriter;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageType;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Input messages as JSON: the value of a Kafka record, or a line of a file. */
public final class MessageJson {
    private MessageJson() {}

    /**
     * The message in these bytes; a {@link BadInputException} gives the cause when there is none. Whether its system
     * and its site exist is for the caller to say.
     *
     * @param topicType the type of the topic that it came from, which lets it leave {@code type} out
     */
    public static InputMessage read(byte @Nullable [] value, @Nullable MessageType topicType) {
        return read(value, topicType, id -> Optional.empty(), note -> {});
    }

    /**
     * As {@link #read(byte[], MessageType)}, with a note on each field that is not used and looks as if it was meant to be.
     *
     * @param systems by id, so that the names of a system's fuels are known
     */
    public static InputMessage read(
            byte @Nullable [] value,
            @Nullable MessageType topicType,
            Function<String, Optional<EnergySystem>> systems,
            Consumer<String> notes) {
        if (value != null && value.length > InputLimits.MESSAGE_BYTES) {
            throw new BadInputException(
                    "the message is larger than the limit of " + InputLimits.size(InputLimits.MESSAGE_BYTES));
        }
        var text = value == null ? "" : TextFile.decode("the message", value).text();
        if (text.isBlank()) {
            throw new BadInputException("the message is empty");
        }
        try {
            var reader = new MessageReader(JsonTree.parse(text), topicType, systems);
            var message = reader.message();
            reader.notes().forEach(notes);
            return message;
        } catch (SyntaxException e) {
            throw new BadInputException(e.reason(), e);
        }
    }

    /** The system that these bytes name, if they are a JSON object that names one, whatever else is wrong with them. */
    public static Optional<String> systemNamedIn(byte @Nullable [] value) {
        if (value == null || value.length > InputLimits.MESSAGE_BYTES) {
            return Optional.empty();
        }
        try {
            return JsonTree.parse(TextFile.decode("the message", value).text()) instanceof Node.Mapping fields
                            && fields.get("system") instanceof Node.Scalar name
                    ? Optional.of(Words.trim(name.text()))
                    : Optional.empty();
        } catch (SyntaxException | BadInputException e) {
            return Optional.empty();
        }
    }

    /** One line, without its end. */
    public static String write(InputMessage message) {
        return MessageWriter.write(message);
    }
}
