package io.leeway.cli;

import java.io.IOException;
import java.util.Properties;
import picocli.CommandLine;

/** The version that Maven recorded in the jar. */
final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
        var build = new Properties();
        try (var in = Version.class.getResourceAsStream("/META-INF/maven/io.leeway/leeway/pom.properties")) {
            if (in != null) {
                build.load(in);
            }
        }
        return new String[] {"leeway " + build.getProperty("version", "(not packaged)")};
    }
}
