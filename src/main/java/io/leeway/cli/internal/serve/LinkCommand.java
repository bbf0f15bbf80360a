package io.leeway.cli.internal.serve;

import io.leeway.cli.internal.options.KafkaOptions;
import io.leeway.daemon.KafkaSettings;
import io.leeway.link.internal.base.LibraryLogs;
import io.leeway.link.internal.base.LinkLog;
import io.leeway.link.internal.base.Routes;
import io.leeway.link.internal.file.LinkFile;
import io.leeway.link.internal.modbus.Endpoint;
import io.leeway.link.internal.run.LinkService;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "link",
        description =
                "Joins a plant and the providers to Kafka: setpoints out by Modbus and MQTT, readings and forecasts in.",
        sortOptions = false,
        footer =
                "%nEvery option but --system-folder and --dry-run is also a configuration key and an environment variable, as for run.")
@SuppressWarnings("NullAway.Init")
public final class LinkCommand implements Callable<Integer> {
    private static final int USUAL_PORT = 8090;

    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "FILE", description = "Link file, with the sources and the devices.")
    Path file;

    @Mixin
    KafkaOptions kafka;

    @Option(
            names = "--state",
            paramLabel = "DIR",
            description = "Folder for the schedule and for readings that wait. It must outlast a restart.")
    String state;

    @Option(names = "--port", paramLabel = "N", description = "Port of the health checks and the metrics (8090).")
    String port;

    @Option(names = "--host", paramLabel = "ADDRESS", description = "Address to listen on (127.0.0.1).")
    String host;

    @Option(names = "--log-format", paramLabel = "text|json", description = "Form of the log on standard error (text).")
    String logFormat;

    @Option(
            names = "--system-folder",
            paramLabel = "DIR",
            description = "Takes the system file from this folder, by the file name that the link file gives.")
    Path systemFolder;

    @Option(
            names = "--dry-run",
            description =
                    "Reads everything and prints what it would write or send, until it is stopped. It needs no --bootstrap and no --state.")
    boolean dryRun;

    @Override
    public Integer call() throws InterruptedException {
        LibraryLogs.silence();
        var config = KafkaOptions.configuration(spec);
        var settings = dryRun && config.optional("bootstrap").isEmpty() ? null : KafkaSettings.from(config);
        var folder = dryRun ? config.optional("state") : Optional.of(config.required("state"));
        // A dry run must be able to stand beside the link that it is to replace.
        int listenOn = config.whole("port", dryRun ? 0 : USUAL_PORT, 0, Endpoint.LAST_PORT);
        var log = new LinkLog(spec.commandLine().getErr(), config.jsonLogs(), Clock.tickMillis(ZoneOffset.UTC));
        config.throwIfWrong();
        var link = LinkFile.load(file, System.getenv(), systemFolder);
        link.notes().forEach(log::info);
        var out = spec.commandLine().getOut();
        var service = new LinkService(
                link,
                settings,
                folder.map(Path::of).orElse(null),
                new Routes(config.optional("host").orElse("127.0.0.1"), listenOn, "--port"),
                log,
                dryRun
                        ? line -> {
                            out.println(line);
                            out.flush();
                        }
                        : null);
        log.info((dryRun ? "Dry run, in which nothing is written or sent, of the link" : "Link") + " for "
                + link.system().id() + ", with its health at " + service.url() + "/q/health");
        if (settings == null) {
            log.info("With no --bootstrap, no setpoints are read from Kafka");
        }
        return UntilStopped.keep(() -> {
            service.close();
            log.info("Stopped");
        });
    }
}
