package io.leeway.format.network;

import static io.leeway.format.Samples.VILLAGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.leeway.format.Samples;
import io.leeway.format.document.TextFile;
import io.leeway.format.network.internal.matpower.MatlabScript;
import io.leeway.physics.PowerFlow;
import io.leeway.system.BadInputException;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork.Generator;
import io.leeway.system.ElectricNetwork.Load;
import io.leeway.system.ElectricNetwork.Shunt;
import io.leeway.system.Rating;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatpowerTest {
    private static NetworkFile read(String text) {
        return NetworkFile.read(TextFile.of("v.m", text, false));
    }

    @Test
    void evaluatesTheConversionsAndModelsEachElement() {
        var file = read(Samples.text(VILLAGE));
        var network = file.network();
        assertThat(network.loads()).containsExactly(new Load("3", 1.6, 1.2), new Load("4", 0.4, 0.3));
        assertThat(network.shunts()).containsExactly(new Shunt("2", 0, -0.5), new Shunt("3", 0.01, 0));
        assertThat(network.generators()).containsExactly(new Generator("4", 0.3, -0.1));
        assertThat(network.grids().get(0).voltagePu()).isEqualTo(1.02);
        assertThat(network.branches())
                .containsExactly(
                        new Branch(
                                "T1-2",
                                "1",
                                "2",
                                0.1,
                                2,
                                0,
                                0,
                                0.975,
                                new Rating(25, Rating.Unit.MVA),
                                true,
                                150,
                                null,
                                false),
                        new Branch("L2-3", "2", "3", 0.8, 0.6, 0, 100, 1, null, true),
                        new Branch("L3-2", "3", "2", 0.8, 0.6, 0, 100, 1, null, true),
                        new Branch("L3-4", "3", "4", 1e-10, 1e-10, 0, 0, 1, new Rating(5, Rating.Unit.MVA), true),
                        new Branch("L2-4", "2", "4", 1, 1, 0, 0, 1, null, false));
        assertThat(String.join("\n", file.notes()))
                .contains("fields not used: mpc.bus_name", "left out with all that is on them: 5");
    }

    @Test
    void aGeneratorThatHoldsAVoltageIsFixedWhereItDoesSo() {
        var file = read(Samples.edited(VILLAGE, "4,1,500", "4,2,500", "-Inf\t1\t", "-Inf\t1.03\t"));
        assertThat(PowerFlow.solve(file.network()).buses().get(3).voltagePu()).isCloseTo(1.03, within(1e-8));
        assertThat(file.notes()).anyMatch(note -> note.contains("hold a voltage") && note.endsWith("Mvar at bus 4"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [1 -2 + 3, 4 - 1]     | 1 1 3
            [-2^2 2^-1 2^3^2]     | -4 0.5 64
            [135/sqrt(9) -50/2]   | 45 -25
            [1:3] .^ 2 ./ [1 2 3] | 1 2 3
            [pi (1) 1.d1 .5]      | 3.141592653589793 1 10 0.5
            """)
    void followsMatlabsRulesForSpacesAndPrecedence(String expression, String values) {
        assertThat(new MatlabScript("mpc.x = " + expression).field("x").values().toArray())
                .containsExactly(Stream.of(values.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            pf = 0.8;   | if true, pf = 0.8; end         | v.m:32: cannot evaluate this statement: only assignments are supported
            pf = 0.8;   | pf = 0.8; disp(pf)             | v.m:32: cannot evaluate this statement: only assignments
            pf = 0.8;   | mpc = scale_load(2, mpc);      | v.m:32: cannot evaluate this statement: the case must be given field by field
            pf = 0.8;   | pf = rand(1);                  | v.m:32: cannot evaluate this statement: 'rand' is neither
            pf = 0.8;   | pf = mpc.bus(9, 1);            | an index is not a whole number from 1 to 5
            pf = 0.8;   | pf = mpc.bus * mpc.bus;        | products and quotients of matrices
            pf = 0.8;   | pf = mpc.bus';                 | expected the end of the statement
            pf = 0.8;   | pf = 1:1e12;                   | more than the limit of 30000000 numbers
            pf = 0.8;   | pf = 0.8; mpc.dcline = [1 2];  | DC lines are not supported
            pf = 0.8;   | pf = 2;                        | v.m:8: mpc.bus row 3: QD is not a number
            4,1,500,0,  | 4,1,500,                       | v.m:9: this row has 12 values, but those above have 13
            pf = 0.8;   | pf = 0.8; mpc.branch(4, 11) = 0; | v.m:9: an island has no closed path to a grid connection: 4
            pf = 0.8;   | pf = 0.8; mpc.branch(4, 2) = 8; | mpc.branch row 4: there is no bus 8
            """)
    void refusesByLine(String good, String bad, String cause) {
        assertThatThrownBy(() -> read(Samples.edited(VILLAGE, good, bad)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
