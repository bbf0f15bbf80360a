package io.leeway;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayeringTest {
    private static final List<String> LAYERS = Stream.of(
                    "conic",
                    "system",
                    "wind",
                    "physics",
                    "dispatch",
                    "operation",
                    "study",
                    "format",
                    "daemon",
                    "demo",
                    "cli")
            .map(name -> "io.leeway." + name + "..")
            .toList();

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.leeway");

    private static String[] layers(int from, int to) {
        return LAYERS.subList(from, to).toArray(String[]::new);
    }

    @Test
    void everyClassIsInALayer() {
        classes().should().resideInAnyPackage(layers(0, LAYERS.size())).check(PRODUCT);
    }

    @Test
    void eachLayerUsesOnlyThoseBeforeIt() {
        for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
            noClasses()
                    .that()
                    .resideInAPackage(LAYERS.get(layer))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(layers(layer + 1, LAYERS.size()))
                    .check(PRODUCT);
        }
    }

    @Test
    void frameworksStayInTheDaemonAndTheDemo() {
        noClasses()
                .that()
                .resideOutsideOfPackages("io.leeway.daemon..", "io.leeway.demo..")
                .and()
                .doNotHaveFullyQualifiedName("io.leeway.cli.Main")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.quarkus..", "jakarta..", "org.apache.kafka..", "kafka..", "io.micrometer..", "io.vertx..")
                .check(PRODUCT);
    }

    @Test
    void coreTouchesNoFilesOrSockets() {
        noClasses()
                .that()
                .resideInAnyPackage(layers(0, LAYERS.indexOf("io.leeway.format..")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..")
                .check(PRODUCT);
    }
}
