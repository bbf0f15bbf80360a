package io.leeway.dispatch;

import io.leeway.system.EnergySystem;
import io.leeway.wind.WindSamples;

/** One hour to schedule: the system with that hour's loads, prices and ratings filled in, and its wind. */
public record HourProblem(EnergySystem system, WindSamples wind) {}
