package io.leeway.cli.internal.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.cli.internal.options.RiskOptions;
import io.leeway.cli.internal.plan.SolveCommand;
import io.leeway.conic.ConeSolver;
import io.leeway.dispatch.Dispatcher;
import io.leeway.format.CbfWriter;
import io.leeway.format.document.Words;
import io.leeway.format.network.GasNetworkFile;
import io.leeway.format.network.NetworkFile;
import io.leeway.format.system.SystemFile;
import io.leeway.study.benchmark.Timing;
import io.leeway.study.benchmark.Towns;
import io.leeway.study.benchmark.Workloads;
import io.leeway.system.BadInputException;
import io.leeway.system.SizeLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "plan",
        description = "Times a warm plan, replay included, and the cone solver on its last program.",
        sortOptions = false)
final class PlanBenchmarkCommand implements Callable<Integer> {
    private static final int PEER_REPEATS = 51;

    @Parameters(
            paramLabel = "FILE",
            description = "A system file, or a network file to be given made-up hubs and farms.")
    private Path file = Path.of("");

    @Option(names = "--hubs", paramLabel = "N", description = "Hubs to put on a network file. Default: 30.")
    private int hubs = 30;

    @Option(names = "--farms", paramLabel = "N", description = "Farms to put on a network file. Default: 10.")
    private int farms = 10;

    @Option(
            names = "--gas",
            paramLabel = "NETWORK",
            description = "A pandapipes network for the hubs put on a network file.")
    private @Nullable Path gas;

    @Option(
            names = "--hours",
            paramLabel = "N",
            description = "Hours to plan, with made-up swings of price and wind after the first. Default: 1.")
    private int hours = 1;

    @Option(names = "--stores", description = "Couple the hours with made-up stores, CHP minimums and start costs.")
    private boolean stores;

    @Mixin
    private RiskOptions risk = new RiskOptions();

    @Mixin
    private WarmUpOption stopwatch = new WarmUpOption();

    @Option(
            names = "--peer",
            paramLabel = "PROGRAM",
            description =
                    "Another solver, run as PROGRAM MODEL.cbf REPEATS, that prints JSON with objective and seconds.")
    private @Nullable Path peer;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() throws InterruptedException {
        if (hubs < 0
                || hubs > SizeLimits.HUBS
                || farms < 0
                || farms > SizeLimits.WIND_SITES
                || hours < 1
                || hours > SolveCommand.MOST_HOURS) {
            throw new BadInputException("--hubs must be from 0 to %d, --farms from 0 to %d and --hours from 1 to %d"
                    .formatted(SizeLimits.HUBS, SizeLimits.WIND_SITES, SolveCommand.MOST_HOURS));
        }
        var read = gas != null
                ? Towns.equipped(
                        NetworkFile.read(file).network(),
                        GasNetworkFile.read(gas).network(),
                        hubs,
                        farms)
                : SystemFile.isNetwork(file)
                        ? Workloads.equipped(NetworkFile.read(file).network(), hubs, farms)
                        : SystemFile.read(file);
        var system = risk.applyTo(stores ? Workloads.withStores(read) : read);
        var problems = Workloads.hours(system, hours);
        var dispatcher = new Dispatcher();
        var schedule = dispatcher.schedule(problems, Set.of());
        var first = schedule.steps().get(0);
        print(
                "%s: %d buses, %d hubs, %d farms, %d hour(s)",
                Words.oneLine(system.id()),
                system.electricity().buses().size(),
                system.hubs().size(),
                system.wind().sites().size(),
                hours);
        print(
                "Answer: cost %.2f, %d infeasible hour(s), %d binding limit(s) in the first, %d cone programs%s",
                schedule.steps().stream()
                        .mapToDouble(plan -> plan.assessment().expected().cost())
                        .sum(),
                schedule.steps().stream().filter(plan -> !plan.feasible()).count(),
                first.prices().limits().size(),
                first.report().rounds(),
                first.report().commitmentGap() == null
                        ? ""
                        : String.format(
                                Locale.ROOT, ", on/off gap %.2f", first.report().commitmentGap()));

        var plan = stopwatch.time(() -> dispatcher.plan(problems));
        print("Plan: %.1f ms (median of %d), %.1f MB allocated", plan.medianMs(), plan.runs(), plan.allocatedMb());

        var program = schedule.program();
        var solution = new ConeSolver().solve(program);
        var solver = stopwatch.time(() -> new ConeSolver().solve(program));
        print(
                "Cone solver, ordering included: %.3f ms, %d variables, %d iterations, objective %.8f",
                solver.medianMs(), program.cost().length, solution.iterations(), solution.objective());
        if (peer != null) {
            compare(peer, CbfWriter.write(program, solution.objective()), solver);
        }
        return 0;
    }

    private void compare(Path program, String model, Timing ours) throws InterruptedException {
        try {
            var cbf = Files.createTempFile("leeway", ".cbf");
            try {
                Files.writeString(cbf, model);
                var process = new ProcessBuilder(program.toString(), cbf.toString(), String.valueOf(PEER_REPEATS))
                        .redirectError(ProcessBuilder.Redirect.INHERIT)
                        .start();
                var answer = new ObjectMapper().readTree(process.getInputStream());
                if (process.waitFor() != 0 || !answer.has("seconds")) {
                    throw new BadInputException(program + ": the peer failed, or printed no JSON with seconds");
                }
                double peerMs = 1000 * answer.path("seconds").asDouble();
                print(
                        "Peer: %.3f ms, objective %.8f; Leeway takes %.2f of its time",
                        peerMs, answer.path("objective").asDouble(), ours.medianMs() / peerMs);
            } finally {
                Files.delete(cbf);
            }
        } catch (IOException e) {
            throw new BadInputException(program + ": the peer cannot be run: " + e.getMessage(), e);
        }
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void print(String format, Object... values) {
        spec.commandLine().getOut().println(String.format(Locale.ROOT, format, values));
    }
}
