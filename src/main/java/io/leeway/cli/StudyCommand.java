package io.leeway.cli;

import picocli.CommandLine.Command;

@Command(name = "study")
final class StudyCommand {}
