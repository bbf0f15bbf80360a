package io.leeway.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.marcnuri.helm.Helm;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.leeway.format.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;

/** The Helm chart as real Helm renders it, for a release called plant in the namespace energy. */
final class Chart {
    static final Path FOLDER = Path.of("helm/leeway");
    static final Path EVERYTHING = Path.of("src/test/resources/deploy/everything.yaml");
    static final Path VILLAGE = Path.of("config/village.yaml");
    static final Path LINK = Path.of("config/links/village.yaml");

    /** The files that go with {@link #EVERYTHING}. */
    static final Map<String, Path> FILES =
            Map.of(system("village.yaml"), VILLAGE, "links.village.file", LINK, "links.2.file", LINK);

    /** fabric8's model would otherwise keep a misspelt field as an additional property. */
    static final ObjectMapper STRICT = JsonMapper.builder()
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .annotationIntrospector(new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }
            })
            .build();

    final List<JsonNode> manifests;

    Chart(Path scratch, String values) throws IOException {
        this(FOLDER, scratch, values, Map.of());
    }

    /** The files are given as by {@code --set-file}. */
    Chart(Path chart, Path scratch, String values, Map<String, Path> files) throws IOException {
        var command = new Helm(offline(chart, scratch))
                .template()
                .withName("plant")
                .withNamespace("energy")
                .withKubeVersion("1.34.0")
                .withValuesFile(Files.writeString(scratch.resolve("values.yaml"), values));
        files.forEach(command::setFile);
        manifests = documents(command.call());
    }

    /** helm-java would look things up in the machine's own cluster, and leave out the hooks. This copy lets it do neither. */
    private static Path offline(Path chart, Path scratch) throws IOException {
        var copy = Files.createTempDirectory(scratch, "chart");
        try (var tree = Files.walk(chart)) {
            for (var file : tree.filter(Files::isRegularFile).toList()) {
                var target = copy.resolve(chart.relativize(file));
                Files.createDirectories(target.getParent());
                Files.writeString(
                        target,
                        Files.readString(file)
                                .replace("lookup \"", "and dict \"")
                                .replace("helm.sh/hook:", "hook:"));
            }
        }
        return copy;
    }

    static Chart withEverything(Path chart, Path scratch) throws IOException {
        return new Chart(chart, scratch, Samples.text(EVERYTHING), FILES);
    }

    /** The chart of a release, as it was packaged. */
    static Path released(String version) {
        return Path.of("src/test/resources/released/leeway-" + version + ".tgz");
    }

    /** The key under which {@code --set-file} gives a system's file. */
    static String system(String name) {
        return "systems." + name.replace(".", "\\.");
    }

    /** What the kubelet would write for each key of a ConfigMap. */
    static Map<String, byte[]> files(JsonNode configMap) {
        var files = new TreeMap<String, byte[]>();
        configMap
                .path("data")
                .properties()
                .forEach(file ->
                        files.put(file.getKey(), file.getValue().asText().getBytes(StandardCharsets.UTF_8)));
        configMap
                .path("binaryData")
                .properties()
                .forEach(file -> files.put(
                        file.getKey(),
                        Base64.getDecoder().decode(file.getValue().asText())));
        return files;
    }

    /** The metadata and the spec of a workload's pod. */
    PodTemplateSpec pod(String kind, String name) {
        var manifest = manifest(kind, name);
        var pod = kind.equals("Pod") ? manifest : manifest.at("/spec/template");
        return STRICT.convertValue(
                Map.of("metadata", pod.get("metadata"), "spec", pod.get("spec")), PodTemplateSpec.class);
    }

    static List<JsonNode> documents(String yaml) {
        var options = new LoaderOptions();
        options.setAllowDuplicateKeys(false);
        var documents = new ArrayList<JsonNode>();
        new Yaml(options).loadAll(yaml).forEach(document -> documents.add(STRICT.valueToTree(document)));
        return documents;
    }

    static JsonNode document(Path file) {
        return documents(Samples.text(file)).get(0);
    }

    JsonNode manifest(String kind, String name) {
        return manifests.stream()
                .filter(each -> each.get("kind").asText().equals(kind)
                        && each.at("/metadata/name").asText().equals(name))
                .findAny()
                .orElseThrow();
    }

    <T> T get(Class<T> kind, String name) {
        return STRICT.convertValue(manifest(kind.getSimpleName(), name), kind);
    }
}
