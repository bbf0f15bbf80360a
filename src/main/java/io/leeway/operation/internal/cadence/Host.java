package io.leeway.operation.internal.cadence;

import io.leeway.operation.HourSchedule;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whatever runs a {@link Cadence}: it lends the solvers, and hears of all that changes. It is called on the cadence's own thread. */
public interface Host {
    /** Has the tasks solved, now or later, and in their order. */
    void solve(Replan replan);

    /** Nothing more of it is wanted. */
    void cancel(Replan replan);

    /** {@code before} is the step's previous revision, if it had one. */
    void revised(@Nullable HourSchedule before, HourSchedule revision);

    /** A schedule was judged on new inputs, and still says all that there is to say. */
    default void confirmed(HourSchedule schedule) {}

    /** Why the schedule could not be published or stored. It is asked before a commit, which cannot be taken back. */
    default Optional<String> misfit(HourSchedule schedule) {
        return Optional.empty();
    }

    /** Words a failure to prepare a re-plan, or throws it. */
    default String unplannable(RuntimeException failure) {
        throw failure;
    }
}
