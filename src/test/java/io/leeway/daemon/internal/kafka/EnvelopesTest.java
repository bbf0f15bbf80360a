package io.leeway.daemon.internal.kafka;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.format.input.MessageJson;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageType;
import io.leeway.system.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EnvelopesTest {
    private static final String PLAIN = """
            {"system":"Süd","issuedAt":"2026-01-05T12:00:00Z","values":[{"start":"2026-01-05T13:00:00Z","import":80.125}]}""";
    private static final String FRAME = "\0\0\0\0{";
    private static final String EVENT = "{\"specversion\":\"1.0\",\"type\":\"price\",\"id\":\"1\",";

    static Stream<byte[]> wrapped() throws IOException {
        var quoted = new ObjectMapper().writeValueAsString(PLAIN);
        var timed = """
                {"schema":{"type":"struct","fields":[
                  {"field":"issuedAt","type":"int64","name":"org.apache.kafka.connect.data.Timestamp"},
                  {"field":"values","type":"array","items":{"type":"struct","fields":[
                    {"field":"start","type":"int64","name":"org.apache.kafka.connect.data.Timestamp"}]}}]},
                 "payload":{"system":"Süd","issuedAt":1767614400000,"values":[{"start":1767618000000,"import":80.125,"gas":null}]}}""";
        return Stream.concat(
                Stream.of(
                                PLAIN,
                                FRAME + PLAIN,
                                timed,
                                FRAME + timed,
                                "{\"schema\":null,\"payload\":" + PLAIN + "}",
                                "{\"schema\":{\"type\":\"string\"},\"payload\":" + quoted + "}",
                                EVENT + "\"data\":" + PLAIN + "}",
                                EVENT + "\"data\":" + quoted + "}",
                                EVENT + "\"data\":" + timed + "}",
                                EVENT + "\"data_base64\":\""
                                        + Base64.getEncoder().encodeToString(PLAIN.getBytes(UTF_8)) + "\"}",
                                "{\"schema\":1,\"payload\":\"a field of the feed's own\"," + PLAIN.substring(1))
                        .map(text -> text.getBytes(UTF_8)),
                Stream.of("UTF-16BE", "UTF-16LE", "UTF-32BE", "X-UTF-32BE-BOM")
                        .map(name -> PLAIN.getBytes(Charset.forName(name))));
    }

    private static InputMessage read(byte[] value) {
        return MessageJson.read(Envelopes.open(value, new RecordHeaders()), MessageType.PRICE);
    }

    @ParameterizedTest
    @MethodSource("wrapped")
    void aWrappedMessageReadsAsThePlainOne(byte[] value) {
        assertThat(read(value)).isEqualTo(MessageJson.read(PLAIN.getBytes(UTF_8), MessageType.PRICE));
    }

    @Test
    void binaryFormatsAreRefusedByName() {
        Map.of(
                        "\0\0\0\0\7\6Sud\2",
                        "(schema 7) around Avro or Protobuf",
                        "\0\0\0\0\7\0\n\3Sud",
                        "Avro or Protobuf",
                        "Obj\1\4",
                        "is Avro",
                        "\303\1abcdefgh",
                        "is Avro",
                        EVENT + "\"datacontenttype\":\"application/protobuf\",\"data_base64\":\"AA==\"}",
                        "is Protobuf",
                        EVENT + "\"data_base64\":\"?\"}",
                        "not Base64",
                        EVENT + "\"data\":null}",
                        "neither data nor")
                .forEach((value, cause) -> assertThatThrownBy(() -> read(value.getBytes(ISO_8859_1)))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(cause));
        assertThatThrownBy(() -> Envelopes.open(
                        new byte[] {6}, new RecordHeaders().add("content-type", "avro/binary".getBytes(UTF_8))))
                .hasMessageContaining("is Avro");
    }

    @Test
    void aDamagedWrapperIsRejectedAndNeverThrowsAnythingElse() throws IOException {
        var random = new Random(11);
        var samples = wrapped().toList();
        int rejected = 0;
        for (int trial = 0; trial < 2000; trial++) {
            var value = samples.get(trial % samples.size()).clone();
            value[random.nextInt(value.length)] = (byte) random.nextInt(256);
            try {
                read(trial % 5 == 0 ? Arrays.copyOf(value, random.nextInt(value.length)) : value);
            } catch (BadInputException e) {
                rejected++;
            }
        }
        assertThat(rejected).isGreaterThan(1000);
    }
}
