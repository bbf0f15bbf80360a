package io.leeway.daemon.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.streams.errors.ProductionExceptionHandler.ProductionExceptionHandlerResponse;
import org.junit.jupiter.api.Test;

class RecordLimitTest {
    @Test
    void aSendThatTimedOutIsTriedAgainAndOneThatIsTooLargeLowersTheLimit() {
        var limit = new RecordLimit();
        var learner = new RecordLimit.Learner();
        learner.configure(Map.of(RecordLimit.Learner.LIMIT_KEY, limit));
        var record = new ProducerRecord<byte[], byte[]>("topic", new byte[100_000]);

        assertThat(learner.handle(null, record, new TimeoutException()))
                .isEqualTo(ProductionExceptionHandlerResponse.RETRY);
        assertThat(learner.handle(null, record, new RecordTooLargeException()))
                .isEqualTo(ProductionExceptionHandlerResponse.FAIL);
        assertThat(limit.valueBytes()).isEqualTo(50_000);
    }
}
