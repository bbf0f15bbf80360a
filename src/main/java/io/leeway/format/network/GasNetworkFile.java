package io.leeway.format.network;

import io.leeway.format.document.InputLimits;
import io.leeway.format.document.JsonTree;
import io.leeway.format.document.SyntaxException;
import io.leeway.format.document.TextFile;
import io.leeway.format.network.internal.pandapipes.PandapipesNet;
import io.leeway.format.network.internal.pandas.PandasTables;
import io.leeway.system.BadInputException;
import io.leeway.system.GasNetwork;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A pandapipes network that has been read.
 *
 * @param notes what was assumed or left out, for the user to see
 */
public record GasNetworkFile(GasNetwork network, List<String> notes) {
    private static final Pattern PANDAPIPES =
            Pattern.compile("\"_class\"\\s*:\\s*\"pandapipesNet\"|\"junction\"\\s*:\\s*\\{");

    public GasNetworkFile {
        notes = List.copyOf(notes);
    }

    /** The network of a file; a {@link BadInputException} names all in it that Leeway cannot model. */
    public static GasNetworkFile read(Path file) {
        return read(TextFile.read(file, InputLimits.NETWORK_FILE_BYTES));
    }

    public static GasNetworkFile read(TextFile file) {
        if (!recognises(file)) {
            throw new BadInputException(file.name() + ": not a pandapipes network (JSON)");
        }
        try {
            var read = PandapipesNet.read(file.name(), new PandasTables(file.text()));
            return new GasNetworkFile(read.network(), read.notes());
        } catch (SyntaxException e) {
            throw e.in(file.name());
        }
    }

    /** By its class or its table of junctions. The whole text is searched, since a tool may have sorted the keys. */
    public static boolean recognises(TextFile file) {
        return JsonTree.opens(file.text()) && PANDAPIPES.matcher(file.text()).find();
    }
}
