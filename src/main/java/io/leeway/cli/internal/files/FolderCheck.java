package io.leeway.cli.internal.files;

import io.leeway.daemon.internal.config.SystemFolder;
import io.leeway.format.document.InputLimits;
import io.leeway.format.document.TextFile;
import io.leeway.link.internal.file.LinkFile;
import io.leeway.system.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

/** Checks a folder as the daemon would read it, and link files against the systems in it. */
final class FolderCheck {
    private FolderCheck() {}

    /** Whether every flow has a solution. A file that the daemon would pass over as broken is bad input here. */
    static boolean print(Path folder, List<Path> links, boolean json, PrintWriter out, PrintWriter err)
            throws IOException {
        var found = new SystemFolder(folder);
        if (!found.problems().isEmpty()) {
            throw new BadInputException(
                    found.problems().values().stream().flatMap(String::lines).toList());
        }
        if (found.systems().isEmpty()) {
            err.println(folder + ": it holds no system file");
        }
        boolean solved = true;
        for (var system : found.systems().values()) {
            var file = folder.resolve(system.file());
            solved &= new NetworkCheck(file, TextFile.read(file, InputLimits.SYSTEM_FILE_BYTES)).print(json, out, err);
        }
        for (var link : links) {
            LinkCheck.print(link, LinkFile.load(link, System.getenv(), folder), json, out, err);
        }
        return solved;
    }
}
