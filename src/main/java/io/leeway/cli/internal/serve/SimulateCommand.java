package io.leeway.cli.internal.serve;

import io.leeway.demo.EmbeddedBroker;
import io.leeway.demo.internal.PlantPanel;
import io.leeway.demo.internal.SimulatedControllers;
import io.leeway.demo.internal.SimulatedSite;
import io.leeway.link.internal.base.LibraryLogs;
import io.leeway.link.internal.base.LinkLog;
import io.leeway.link.internal.base.Routes;
import io.leeway.link.internal.file.LinkFile;
import io.leeway.link.internal.modbus.Endpoint;
import io.leeway.system.BadInputException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        description =
                "Stands in for the Modbus devices of a link file, on loopback, with a page that trips their units.")
@SuppressWarnings("NullAway.Init")
public final class SimulateCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "FILE", description = "Link file whose devices on 127.0.0.1 are served.")
    Path file;

    @Option(names = "--port", paramLabel = "N", description = "Port of the page (8070).")
    int port = 8070;

    @Override
    public Integer call() throws InterruptedException {
        if (port < 0 || port > Endpoint.LAST_PORT) {
            throw new BadInputException("--port must be from 0 (any free port) to " + Endpoint.LAST_PORT);
        }
        LibraryLogs.silence();
        var link = LinkFile.load(file, System.getenv());
        var log = new LinkLog(spec.commandLine().getErr(), false, Clock.systemUTC());
        try (var page = new Routes(EmbeddedBroker.HOST, port, "--port");
                var plant = new SimulatedControllers(link, new SimulatedSite(link.system(), 1), log)) {
            PlantPanel.serve(plant, page);
            log.info("The simulated plant shows its registers at " + page.url() + "/");
            return UntilStopped.keep(() -> log.info("Stopped"));
        }
    }
}
