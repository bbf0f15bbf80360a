package io.leeway.operation.internal.supervision;

import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.SetAside;
import io.leeway.operation.internal.screening.SystemScreen;
import io.leeway.operation.internal.steps.StepSource;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Finds where the metered import keeps differing from what the other readings give through the power flow. */
final class ImportGaps {
    private static final int LASTING_STEPS = 4;

    /** Readings of the step that has just ended, or of a few before it, may still be on their way. */
    private static final Duration LOOKED_BACK = Duration.ofHours(6);

    private final Evidence evidence;
    private final StepSource source;

    /** By step, and then by grid connection. Empty for a step that cannot be replayed. */
    private final NavigableMap<Instant, List<MeteredReplay.Gap>> gaps = new TreeMap<>();

    ImportGaps(Evidence evidence, StepSource source) {
        this.evidence = evidence;
        this.source = source;
    }

    /** A reading may bear out those before it. */
    void forgetFrom(Instant start) {
        gaps.tailMap(SystemScreen.firstBorneOutBy(start, evidence.grid())).clear();
    }

    List<Finding> lasting(Instant now) {
        var grids = evidence.system().electricity().grids();
        if (grids.stream()
                .allMatch(grid -> evidence.inputs()
                        .of(FedQuantity.OBSERVED_IMPORT.at(grid.bus()))
                        .isEmpty())) {
            return List.of();
        }
        var oldest = now.minus(LOOKED_BACK);
        gaps.headMap(oldest).clear();
        var replay = new MeteredReplay(evidence, source);
        var latest =
                evidence
                        .standing()
                        .subMap(oldest, true, evidence.grid().startOf(now), false)
                        .descendingMap()
                        .values()
                        .stream()
                        .map(step -> gaps.computeIfAbsent(step.start(), start -> replay.gaps(step)))
                        .filter(ofStep -> !ofStep.isEmpty())
                        .limit(LASTING_STEPS)
                        .flatMap(List::stream)
                        .collect(Collectors.groupingBy(
                                MeteredReplay.Gap::grid, LinkedHashMap::new, Collectors.toList()));
        return latest.values().stream()
                .filter(ofGrid -> ofGrid.size() == LASTING_STEPS)
                .filter(ofGrid -> ofGrid.stream().allMatch(gap -> Math.abs(gap.mw()) > gap.toleranceMw()))
                .map(ImportGaps::finding)
                .toList();
    }

    private static Finding finding(List<MeteredReplay.Gap> latestFirst) {
        var latest = latestFirst.get(0);
        return new Finding(
                Finding.Kind.IMPORT_GAP,
                latest.grid(),
                latestFirst.get(LASTING_STEPS - 1).start(),
                latest.grid() + ": the metered import keeps differing from what the other readings give, and was last "
                        + SetAside.figure(Math.abs(latest.mw())) + " MW " + (latest.mw() > 0 ? "above" : "below")
                        + " it; a meter, a unit without one or the system file is wrong");
    }
}
