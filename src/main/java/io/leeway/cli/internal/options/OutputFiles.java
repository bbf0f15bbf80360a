package io.leeway.cli.internal.options;

import io.leeway.system.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Checks a file that a command will write, before the work is done, so that neither work nor input is lost. */
public final class OutputFiles {
    private OutputFiles() {}

    public static void check(Path file, List<Path> inputs) {
        var folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new BadInputException(file + ": is a folder; name a file in it");
        }
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(file + ": cannot be written, because its folder does not exist");
        }
        if (!Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new BadInputException(file + ": cannot be written, for lack of permission");
        }
        try {
            for (var input : inputs) {
                if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                    throw new BadInputException(file + ": is an input of this run, and will not be overwritten");
                }
            }
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be examined: " + e.getMessage(), e);
        }
    }
}
