package io.leeway.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.leeway.format.ScheduleJson;
import io.leeway.operation.Hours;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.operation.SmallSystem;
import io.leeway.operation.WindSource;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nothing that was released is gone, and the check would notice if it were. */
class CompatibilityTest {
    @TempDir
    Path scratch;

    @Test
    void everyPublicTypeAndMemberIsStillThereAndNoInterfaceAsksForMore() throws Exception {
        var offered = JavaSurface.of(JavaSurface.publicTypes());
        assertThat(Released.gone("java", offered)).isEmpty();
        assertThat(Released.newlyAbstract(offered)).isEmpty();
    }

    @Test
    void everyCommandAndFlagIsStillThere() throws Exception {
        assertThat(Released.gone(
                        "flags",
                        CommandSurface.flags(CommandSurface.commandLine().getCommandSpec())))
                .isEmpty();
    }

    @Test
    void everyOutputFieldIsStillPrintedWithItsType() throws Exception {
        assertThat(Released.gone("output", CommandSurface.outputFields(scratch)))
                .isEmpty();
        assertThat(Released.gone("schemas", Released.schemaFields())).isEmpty();
    }

    @Test
    void everyColumnOfAReportIsStillInItsPlace() throws Exception {
        var columns = CommandSurface.csvColumns(scratch);
        assertThat(Released.gone("columns", columns)).isEmpty();

        var first = Released.list("columns").get(0);
        columns.remove(first);
        assertThat(Released.gone("columns", columns)).containsExactly(first);
    }

    @Test
    void everyKeyRouteAndMetricIsStillThereAndNoNewTopicIsNeeded() throws Exception {
        assertThat(DaemonSurface.keys(scratch)).containsExactlyElementsOf(Released.list("keys"));
        assertThat(Released.gone("routes", DaemonSurface.routes())).isEmpty();
        assertThat(Released.gone("metrics", DaemonSurface.metrics(scratch))).isEmpty();
    }

    @Test
    void aRemovedMethodAndANewAbstractOneAreFound() throws Exception {
        var hours = Files.writeString(scratch.resolve("Hours.java"), """
                package io.leeway.operation;
                public final class Hours { public static java.time.Instant startOf(java.time.Instant time) { return time; } }
                """);
        var source = Files.writeString(
                scratch.resolve("WindSource.java"),
                "package io.leeway.operation; public interface WindSource { void more(); }");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-d",
                                scratch.toString(),
                                hours.toString(),
                                source.toString()))
                .isZero();

        try (var changed = new URLClassLoader(new URL[] {scratch.toUri().toURL()}, null)) {
            var types = new ArrayList<>(JavaSurface.publicTypes());
            types.set(types.indexOf(Hours.class), changed.loadClass(Hours.class.getName()));
            assertThat(Released.gone("java", JavaSurface.of(types)))
                    .containsExactly("operation.Hours static after(Instant, long): Instant");
            assertThat(Released.newlyAbstract(JavaSurface.of(List.of(changed.loadClass(WindSource.class.getName())))))
                    .containsExactly("abstract operation.WindSource more(): void");
        }
    }

    @Test
    void aRemovedFlagIsFound() throws Exception {
        var commands = CommandSurface.commandLine();
        var solve = commands.getSubcommands().get("solve").getCommandSpec();
        solve.remove(solve.findOption("--hours"));
        assertThat(Released.gone("flags", CommandSurface.flags(commands.getCommandSpec())))
                .containsExactly("leeway solve --hours VALUE");
    }

    @Test
    void aRemovedOutputFieldAndOneOfAnotherTypeAreFound() throws Exception {
        var hour = new Operation(SmallSystem.plain(), OperationSettings.OFFLINE)
                .plan(Instant.EPOCH, Instant.EPOCH, 1)
                .get(0);
        var risk = (ObjectNode) new ObjectMapper().readTree(ScheduleJson.risk(hour));
        var notInThisMessage = Released.gone("output", CommandSurface.jsonFields("solve", risk.toString()));

        risk.put("revision", "1").remove("costCvar95");

        assertThat(Released.gone("output", CommandSurface.jsonFields("solve", risk.toString())))
                .filteredOn(line -> !notInThisMessage.contains(line))
                .containsExactly("solve risk/costCvar95: number", "solve risk/revision: number");
    }
}
