package io.leeway.dispatch;

import static io.leeway.dispatch.Systems.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.format.system.SystemFile;
import io.leeway.system.EnergySystem;
import org.junit.jupiter.api.Test;

/** A farm at F with 10 MW available, and two ways to the grid whose reactances are 1 and 2 ohms. */
class MeshedDispatchTest {
    private static EnergySystem system(String grids, String farEnd, double loadMw) {
        return SystemFile.parse("s.yaml", """
                id: mesh
                prices: {import: 100, export: 100}
                electricity:
                  baseKv: 20
                  grid: %s
                  lines:
                    - {id: short, from: A, to: F, rOhm: 0, xOhm: 1, limitMw: 4}
                    - {id: first, from: F, to: M, rOhm: 0, xOhm: 1}
                    - {id: second, from: M, to: %s, rOhm: 0, xOhm: 1}
                  loads: [{bus: F, activeMw: %s}]
                wind:
                  sites:
                    - {id: farm, bus: F, ratedMw: 10, cutInMs: 3, ratedMs: 12, cutOutMs: 25, curtailable: true,
                       forecastMs: 18, error: {distribution: normal, sd: 0.1}}
                """.formatted(grids, farEnd, loadMw));
    }

    private static double capMw(EnergySystem system) {
        var plan = plan(system);
        assertThat(plan.violations()).isEmpty();
        return plan.setpoints().wind().get(0).capMw();
    }

    @Test
    void theShortWayCarriesTwoThirdsOfWhatALoopExports() {
        assertThat(capMw(system("{bus: A}", "A", 0))).isCloseTo(6, within(0.005));
    }

    @Test
    void anAngleBetweenTwoGridConnectionsDrivesPowerThroughTheNetwork() {
        double throughMw = 20 * 20 * Math.toRadians(0.5) / 3;

        assertThat(capMw(system("[{bus: A}, {bus: B, angleDegrees: 0.5}]", "B", 0)))
                .isCloseTo(1.5 * (4 - throughMw), within(0.005));
    }

    @Test
    void aLoadThatNoFlowCanCarryIsACollapse() {
        assertThat(plan(system("{bus: A}", "A", 900)).violations())
                .extracting(Violation::kind)
                .contains(Violation.Kind.COLLAPSE);
    }
}
