package io.leeway.cli.internal.options;

import io.leeway.daemon.Configuration;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The options of the commands that talk to Kafka. Their values are checked with the rest of the configuration. */
public final class KafkaOptions {
    @Option(names = "--bootstrap", paramLabel = "HOST:PORT", description = "Kafka brokers to start from.")
    @Nullable
    String bootstrap;

    @Option(names = "--topic-prefix", paramLabel = "TEXT", description = "Start of every topic's name (leeway.).")
    @Nullable
    String topicPrefix;

    @Option(names = "--partitions", paramLabel = "N", description = "Partitions of the topics that are created (6).")
    @Nullable
    String partitions;

    @Option(
            names = "--replication-factor",
            paramLabel = "N",
            description = "Replicas of those topics (the broker's default).")
    @Nullable
    String replicationFactor;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "Properties file of leeway.* keys, with leeway.kafka.* for TLS and SASL.")
    @Nullable
    String config;

    @Option(names = "--plugins", paramLabel = "DIR", description = "Folder of jars with login plug-ins for Kafka.")
    @Nullable
    String plugins;

    /** The configuration, with each option that the command was given as the key of the same name. */
    public static Configuration configuration(CommandSpec spec) {
        return Configuration.of(spec.commandLine().getParseResult().matchedOptions().stream()
                .distinct()
                .collect(Collectors.toMap(option -> option.longestName().substring(2), KafkaOptions::text)));
    }

    private static String text(OptionSpec option) {
        Object value = option.getValue();
        return String.valueOf(value);
    }
}
