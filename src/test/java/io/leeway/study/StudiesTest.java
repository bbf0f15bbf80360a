package io.leeway.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.format.Samples;
import io.leeway.format.input.InputFiles;
import io.leeway.format.input.MessageJson;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.InputMessage;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.Method;
import io.leeway.system.internal.unit.UnitId;
import io.leeway.system.internal.unit.UnitKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StudiesTest {
    private final EnergySystem sixHub = Examples.system("six-hub");

    private static RiskLevels levels(Double... alphas) {
        return new RiskLevels(List.of(alphas), false);
    }

    /** The costs are those of an independent model of the same system, solved with ECOS. */
    @Test
    void theHubStudyGivesTheReferenceCosts() {
        var study = HubStudy.inOrder(
                sixHub.withRisk(sixHub.risk().withScenarios(1024)),
                List.of("hub4", "hub5", "hub3", "hub2", "hub6", "hub7"),
                Progress.NONE);
        double[] reference = {340.2, 319.0, 302.9, 229.2, 125.8, 78.8, 9.7};
        for (int hubs = 0; hubs < reference.length; hubs++) {
            assertThat(study.steps().get(hubs).expected().cost())
                    .isCloseTo(reference[hubs], within(Math.max(0.5, reference[hubs] / 100)));
        }
    }

    @Test
    void theBestFirstHubIsTheOneWithTheLargestHeatDemand() {
        var steps = HubStudy.bestFirst(sixHub.withRisk(sixHub.risk().withScenarios(8)), Progress.NONE)
                .steps();
        assertThat(steps.get(1).added()).isEqualTo("hub2");
        assertThat(steps.subList(1, 7))
                .allMatch(step -> step.saving() > 0)
                .extracting(HubStudy.Step::added)
                .doesNotHaveDuplicates();
    }

    @Test
    void aHubOffTheGasNetworkBuysItsBoilersGasOutsideIt() {
        var hubs = new ArrayList<>(sixHub.hubs());
        var last = hubs.remove(5);
        hubs.add(new Hub(last.id(), last.bus(), null, last.load(), null, last.heatPump(), null, null, null, null));
        var small = sixHub.withRisk(sixHub.risk().withScenarios(8));
        var off = HubStudy.inOrder(small.withHubs(hubs), List.of(), Progress.NONE)
                .steps()
                .get(0)
                .expected();
        // This hub sits at a source, so the network adds no compressor fuel either way.
        var on =
                HubStudy.inOrder(small, List.of(), Progress.NONE).steps().get(0).expected();
        assertThat(off.cost()).isCloseTo(on.cost(), within(0.01));
        assertThat(off.carbonKg()).isCloseTo(on.carbonKg(), within(0.1));
    }

    @Test
    void aTighterAllowanceCostsMoreAndMovesLessPower() {
        var results =
                AlphaStudy.run(sixHub, levels(0.05, 0.001, 0.01), Progress.NONE).levels();
        assertThat(results)
                .extracting(level -> -level.plan().assessment().expected().cost())
                .isSorted();
        // L34 carries the wind towards the grid, against its direction.
        assertThat(results)
                .extracting(level -> -level.lineFlowsMw().get(2))
                .isSorted()
                .allMatch(mw -> mw > 4 && mw < 12);
    }

    @Test
    void ignoringCorrelationOvershootsTheStatedRiskAndModellingItDoesNot() {
        for (var level : CorrelationStudy.run(Examples.system("six-hub-uncapped"), levels(0.03, 0.05), Progress.NONE)
                .levels()) {
            assertThat(level.modelled().realised())
                    .isCloseTo(level.modelled().stated(), within(0.001))
                    .isLessThan(level.alpha() + 0.001);
            assertThat(level.ignored().stated()).isLessThanOrEqualTo(level.alpha());
            assertThat(level.ignored().realised()).isGreaterThan(level.alpha() + 0.02);
        }
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void publishedPressuresSatisfyTheWeymouthEquation(Method method) {
        var dear = Examples.system("six-hub-export");
        var study = ExactnessStudy.run(
                dear.withRisk(dear.risk().withMethod(method).withScenarios(16)), levels(0.05), Progress.NONE);
        assertThat(study.solutions()).hasSize(method == Method.FIRM ? 1 : 16).allSatisfy(solution -> {
            assertThat(solution.recoveredGapBar()).isLessThan(1e-6);
            assertThat(solution.relaxedPressuresBar()).hasSize(7);
        });
    }

    @Test
    void aUnitIsSizedWithItsMinimumItsCostsAndItsOrders() {
        var plant = Examples.system("heat-plant");
        var engine = Sizable.named("works.engine2", plant);
        var order = InputMessage.Asset.ofUnit(
                "heat-plant",
                Examples.at(0),
                "works",
                "engine2",
                List.of(new InputMessage.AssetValue(Examples.at(1), null, null, null).withFixedMw(2.8)));

        var halved = engine.systemAt(1.4);

        assertThat(halved.hubs().get(0).converters().subList(0, 2))
                .map(unit -> List.of(
                        unit.minMw(),
                        unit.mostMw(),
                        unit.running().startCost(),
                        unit.costs().runCostPerHour()))
                .containsExactly(List.of(1.4, 2.8, 25.0, 8.0), List.of(0.7, 1.4, 12.5, 4.0));
        assertThat(((InputMessage.Asset) engine.messageAt(1.4, order))
                        .values()
                        .get(0)
                        .fixedMw())
                .isEqualTo(1.4);
        assertThat(Sizable.named("main", plant)
                        .systemAt(3)
                        .hubs()
                        .get(0)
                        .links()
                        .get(0)
                        .mostMw())
                .isEqualTo(3);
    }

    @Test
    void aBacktestKeepsFeesFuelsAndGridOrdersAndDropsLevels() {
        var system = SystemFile.read(Samples.CENTRE);
        var messages = InputFiles.read(List.of(Samples.CENTRE_INPUTS), system, note -> {});

        var kept = Playback.inOrderKnown(messages, system.timeGrid()).stream()
                .map(known -> MessageJson.write(known.message()));

        assertThat(kept.collect(Collectors.joining()))
                .contains("importFee", "woodchip", "temperatureC", "engine 1/a", "exportMaxMw", "\"line\":\"L1\"")
                .doesNotContain("storedPercent");
    }

    @Test
    void aHubThatIsNotBuiltFollowsItsHeatWithItsBoiler() {
        var system = SystemFile.read(Path.of("src/test/resources/formats/system-within-step.yaml"));
        var hub = system.hubs().get(0);

        var study = HubStudy.bestFirst(
                system.withHubs(List.of(hub.withFollows(List.of(UnitId.of(UnitKind.HEAT_PUMP))))), Progress.NONE);

        assertThat(study.steps()).hasSize(2).allMatch(step -> step.violations().isEmpty());
    }
}
