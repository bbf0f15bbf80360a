package io.leeway.daemon;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** The published JSON Schemas of the messages. */
final class Schemas {
    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7);

    private Schemas() {}

    /** Readers must pass over unknown fields, but what Leeway itself writes must all be described. */
    static List<String> faults(String type, JsonNode message) {
        try {
            var schema = new ObjectMapper()
                    .readTree(Path.of("docs/schemas", type + ".schema.json").toFile());
            forbidUnknownFields(schema);
            return REGISTRY.getSchema(schema).validate(message).stream()
                    .map(Object::toString)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void forbidUnknownFields(JsonNode schema) {
        schema.forEach(Schemas::forbidUnknownFields);
        if (schema instanceof ObjectNode object && object.has("properties")) {
            object.put("additionalProperties", false);
        }
    }
}
