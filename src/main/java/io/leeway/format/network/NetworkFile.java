package io.leeway.format.network;

import io.leeway.format.document.TextFile;
import io.leeway.system.BadInputException;
import io.leeway.system.ElectricNetwork;
import java.nio.file.Path;
import java.util.List;

/**
 * A MATPOWER case or a pandapower network that has been read.
 *
 * @param notes what was assumed or left out, for the user to see
 */
public record NetworkFile(ElectricNetwork network, List<String> notes) {
    public static NetworkFile read(Path file) {
        throw new BadInputException(file + ": not a network that Leeway can read");
    }

    public static boolean recognises(Path file) {
        return false;
    }

    public static boolean recognises(TextFile file) {
        return false;
    }
}
