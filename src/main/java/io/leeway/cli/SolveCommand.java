package io.leeway.cli;

import picocli.CommandLine.Command;

@Command(name = "solve")
final class SolveCommand {}
