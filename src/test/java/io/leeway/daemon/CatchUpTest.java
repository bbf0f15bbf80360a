package io.leeway.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.daemon.internal.kafka.CatchUp;
import io.leeway.daemon.internal.kafka.TopicSetup;
import io.leeway.operation.MessageType;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatchUpTest {
    @Test
    void lastsUntilWhatWasWaitingIsCommittedHoweverMuchComesLater(@TempDir Path folder) throws Exception {
        try (var site = new Deployment(folder);
                var admin = TopicSetup.admin(site.kafka)) {
            var topics = site.kafka.topics();
            var described = new TopicSetup(admin, site.kafka).ensure(topics.all());
            assertThat(new CatchUp(admin, topics, described).done()).isTrue();

            sendPrices(site, 10);
            var catchUp = new CatchUp(admin, topics, described);
            assertThat(catchUp.done()).isFalse();

            sendPrices(site, 10);
            commitPrices(admin, topics, 5);
            assertThat(catchUp.done()).isFalse();
            commitPrices(admin, topics, 10);
            assertThat(catchUp.done()).isTrue();
        }
    }

    private static void sendPrices(Deployment site, int count) {
        for (int n = 0; n < count; n++) {
            site.send(MessageType.PRICE, "{}");
        }
        site.flush();
    }

    private static void commitPrices(Admin admin, Topics topics, long offset) throws Exception {
        var prices = new TopicPartition(topics.input(MessageType.PRICE), 0);
        admin.alterConsumerGroupOffsets(topics.applicationId(), Map.of(prices, new OffsetAndMetadata(offset)))
                .all()
                .get();
    }
}
