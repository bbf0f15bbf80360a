package io.leeway.cli;

import picocli.CommandLine.Command;

@Command(name = "feed")
final class FeedCommand {}
