package io.leeway.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.marcnuri.helm.Helm;
import io.leeway.format.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;

/** The Helm chart as real Helm renders it, for a release called plant in the namespace energy. */
final class Chart {
    static final Path FOLDER = Path.of("helm/leeway");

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
        manifests = documents(new Helm(FOLDER)
                .template()
                .withName("plant")
                .withNamespace("energy")
                .withValuesFile(Files.writeString(scratch.resolve("values.yaml"), values))
                .call());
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
