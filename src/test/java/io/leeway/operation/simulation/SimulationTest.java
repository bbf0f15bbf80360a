package io.leeway.operation.simulation;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code -Dsimulation.seeds=N} runs more days, and {@code -Dsimulation.first=SEED} starts at another. */
class SimulationTest {
    static LongStream seeds() {
        return LongStream.iterate(Long.getLong("simulation.first", 1), seed -> seed + 1)
                .limit(Long.getLong("simulation.seeds", 4));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void throughADayOfMishapsTheSetpointsKeepEveryRuleAndSayWhatIsTrue(long seed) throws IOException {
        run(seed, false);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void soDoThoseOfAnEnergyCentreUnderTheGridOperatorsOrders(long seed) throws IOException {
        run(seed, true);
    }

    @Test
    void theLevelOfAStoreThatIsOutIsNotRevisedBackAndForth() throws IOException {
        run(35, true);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void withPlantThatTripsLagsAndIgnoresAndMetersThatLieNoHubStaysColdAndNoSoundUnitIsBlamed(long seed)
            throws IOException {
        logged("faults-" + seed, log -> new FaultSimulation(seed, log).run());
    }

    @Test
    void theFaultsOfADayAreFound() {
        assertThat(new FaultSimulation(0, line -> {}).run().stepsBlamed()).isPositive();
    }

    private static void run(long seed, boolean centre) throws IOException {
        logged(
                (centre ? "centre-" : "") + seed,
                log -> assertThat(new Simulation(seed, centre, log).run().okStepsChecked())
                        .as("ok steps whose risk was checked")
                        .isPositive());
    }

    private static void logged(String name, Consumer<Consumer<String>> day) throws IOException {
        var log = new ArrayList<String>();
        try {
            day.accept(log::add);
        } catch (AssertionError | RuntimeException e) {
            var file = Files.write(
                    Files.createDirectories(Path.of("target", "simulation")).resolve(name + ".log"), log);
            throw new AssertionError("Seed " + name + " fails, and " + file + " has its day: " + e.getMessage(), e);
        }
    }

    @Test
    void aSeedGivesTheSameDayEveryTime() {
        var first = new ArrayList<String>();
        var second = new ArrayList<String>();

        new Simulation(0, false, first::add).run();
        new Simulation(0, false, second::add).run();

        assertThat(second).isNotEmpty().isEqualTo(first);
    }

    @Test
    void theJudgeSharesNoCodeWithThePlanner() {
        noClasses()
                .should()
                .dependOnClassesThat(resideInAPackage("io.leeway..")
                        .and(resideOutsideOfPackage(getClass().getPackageName())))
                .check(new ClassFileImporter()
                        .importClasses(
                                Judge.class,
                                Timeline.class,
                                Heard.class,
                                Told.class,
                                Plant.class,
                                FaultJudge.class,
                                Machinery.class));
    }
}
