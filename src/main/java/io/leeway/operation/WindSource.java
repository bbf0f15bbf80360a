package io.leeway.operation;

import io.leeway.wind.WindModel;
import io.leeway.wind.WindOutlook;
import java.time.Instant;

/** Gives a step its wind. A back-test's baselines put their own in the model's place. */
@FunctionalInterface
public interface WindSource {
    WindSource MODEL = WindModel::outlook;

    WindOutlook outlook(WindModel model, Instant start, int samples);
}
