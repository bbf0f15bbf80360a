package io.leeway.cli;

import picocli.CommandLine.Command;

@Command(name = "run")
final class RunCommand {}
