package io.leeway.format.network;

import io.leeway.format.document.InputLimits;
import io.leeway.format.document.JsonTree;
import io.leeway.format.document.SyntaxException;
import io.leeway.format.document.TextFile;
import io.leeway.format.network.internal.draft.NetworkDraft;
import io.leeway.format.network.internal.matpower.MatpowerCase;
import io.leeway.format.network.internal.pandapower.PandapowerNet;
import io.leeway.format.network.internal.pandas.PandasTables;
import io.leeway.system.BadInputException;
import io.leeway.system.ElectricNetwork;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A MATPOWER case or a pandapower network that has been read.
 *
 * @param notes what was assumed or left out, for the user to see
 */
public record NetworkFile(ElectricNetwork network, List<String> notes) {
    private static final int HEAD = 65_536;
    private static final Pattern MATPOWER =
            Pattern.compile("^[ \\t]*+(function\\b[^:\\n]*=|mpc\\.\\w+\\s*=)", Pattern.MULTILINE);
    private static final Pattern PANDAPOWER =
            Pattern.compile("\"_class\"\\s*:\\s*\"(pandapowerNet|pandapipesNet|DataFrame)\"");

    public NetworkFile {
        notes = List.copyOf(notes);
    }

    /** The network of a file; a {@link BadInputException} names all in it that Leeway cannot model. */
    public static NetworkFile read(Path file) {
        return read(TextFile.read(file, InputLimits.NETWORK_FILE_BYTES));
    }

    public static NetworkFile read(TextFile file) {
        if (GasNetworkFile.recognises(file)) {
            throw new BadInputException(
                    file.name() + ": a pandapipes network holds no electricity network; name it under gas");
        }
        if (!recognises(file)) {
            throw new BadInputException(file.name() + ": neither a MATPOWER case (.m) nor a pandapower network (JSON)");
        }
        try {
            var read = JsonTree.opens(file.text())
                    ? PandapowerNet.read(file.name(), new PandasTables(file.text()))
                    : MatpowerCase.read(file);
            return new NetworkFile(read.network(), read.notes());
        } catch (SyntaxException e) {
            throw e.in(file.name());
        }
    }

    /** Whether a bus is a point inside an equivalent circuit, such as a star point, and so has no band to keep. */
    public static boolean isInner(ElectricNetwork.Bus bus) {
        return bus.minPu() == 0 && bus.maxPu() == NetworkDraft.FILLER_MAX_PU;
    }

    /** Judges by the name and the first lines. */
    public static boolean recognises(TextFile file) {
        var head = file.text().substring(0, Math.min(HEAD, file.text().length()));
        return JsonTree.opens(head)
                ? PANDAPOWER.matcher(head).find()
                : file.name().toLowerCase(Locale.ROOT).endsWith(".m")
                        || MATPOWER.matcher(head).find();
    }
}
