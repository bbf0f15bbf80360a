package io.leeway.operation.internal.inputs;

import io.leeway.uncertainty.internal.history.Timeline;
import java.util.List;

/** Finds the readings of one meter that cannot be, in order of time. The answer must not depend on their order of arrival. */
public interface Screen {
    /** Of a site or a demand, by its key in the history. */
    List<SetAside> inHistory(String key, Timeline fed);

    List<SetAside> inSeries(FedQuantity.Series series, ValueSeries fed);
}
