package io.leeway.format.input;

import io.leeway.format.document.TextFile;
import io.leeway.operation.InputMessage;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

final class CsvMessages {
    CsvMessages(TextFile file, EnergySystem system, Consumer<String> notes) {}

    List<InputMessage> read(UnaryOperator<Instant> undatedIssue) {
        throw new BadInputException("CSV cannot be read yet");
    }
}
