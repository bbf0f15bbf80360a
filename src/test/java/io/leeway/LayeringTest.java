package io.leeway;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayeringTest {
    private static final List<String> LAYERS = Stream.of(
                    "conic",
                    "system",
                    "uncertainty",
                    "wind",
                    "physics",
                    "dispatch",
                    "operation",
                    "study",
                    "format",
                    "daemon",
                    "link",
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
    void noCycleOfClassesCrossesFolders() {
        var uses = new HashMap<String, Set<String>>();
        for (var type : PRODUCT) {
            type.getDirectDependenciesFromSelf().stream()
                    .map(dependency -> file(dependency.getTargetClass().getBaseComponentType()))
                    .filter(name -> name.startsWith("io.leeway."))
                    .forEach(uses.computeIfAbsent(file(type), name -> new HashSet<>())::add);
        }
        var cycles = new TreeSet<String>();
        uses.forEach((from, used) -> used.stream()
                .filter(to -> !folder(to).equals(folder(from)) && reaches(uses, to, from))
                .forEach(to -> cycles.add(from + " -> " + to)));
        assertThat(uses).hasSizeGreaterThan(300);
        assertThat(cycles).isEmpty();
    }

    @Test
    void internalFoldersUseEachOtherOneWay() {
        slices().matching("io.leeway.(*).internal.(**)")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
    }

    private static String file(JavaClass type) {
        return type.getName().replaceFirst("\\$.*", "");
    }

    private static String folder(String file) {
        return file.substring(0, file.lastIndexOf('.'));
    }

    private static boolean reaches(Map<String, Set<String>> uses, String from, String to) {
        var seen = new HashSet<>(Set.of(from));
        for (var open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
            uses.getOrDefault(open.pop(), Set.of()).stream().filter(seen::add).forEach(open::push);
        }
        return seen.contains(to);
    }

    @Test
    void frameworksStayInTheDaemonTheLinkAndTheDemo() {
        noClasses()
                .that()
                .resideOutsideOfPackages("io.leeway.daemon..", "io.leeway.link..", "io.leeway.demo..")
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
