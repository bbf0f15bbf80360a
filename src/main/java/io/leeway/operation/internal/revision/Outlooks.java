package io.leeway.operation.internal.revision;

import io.leeway.dispatch.Dispatcher;
import io.leeway.dispatch.internal.program.Parallel;
import io.leeway.operation.Fallback;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.WindSource;
import io.leeway.operation.internal.steps.OpenStep;
import io.leeway.operation.internal.steps.OpenStep.Drawn;
import io.leeway.system.Method;
import io.leeway.wind.WindModel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Draws the outcomes of a horizon's steps. Once the far steps have a plan, they are revised on fewer outcomes, since each will be
 * planned in full when it is near.
 */
public final class Outlooks {
    public static final int NEAR_STEPS = 4;

    /** The usual allowances then have 40 outcomes or more in their tails. */
    private static final int FAR_DIVISOR = 8;

    private static final int MOST_FALLBACKS = 20;

    private final WindModel model;
    private final WindSource wind;
    private final Map<String, Long> forecastAgeHours;
    private final int fullCount;
    private final Instant farFrom;

    public Outlooks(List<OpenStep> horizon, WindModel model, WindSource wind, Map<String, Long> forecastAgeHours) {
        this.model = model;
        this.wind = wind;
        this.forecastAgeHours = forecastAgeHours;
        var risk = horizon.get(0).system().risk();
        fullCount = Dispatcher.samplesNeeded(risk);
        boolean revising = risk.method() == Method.FIRM
                && horizon.size() > NEAR_STEPS
                && horizon.get(NEAR_STEPS).standing() != null;
        farFrom = revising ? horizon.get(NEAR_STEPS).start() : Instant.MAX;
    }

    Drawn draw(OpenStep step) {
        return draw(step, step.start().isBefore(farFrom) ? fullCount : fullCount / FAR_DIVISOR);
    }

    /** Whether it has fewer outcomes than it will have when it is near. With nothing uncertain, no step has. */
    boolean isFar(Drawn step) {
        return !step.step().start().isBefore(farFrom) && step.wind().samples().count() == fullCount / FAR_DIVISOR;
    }

    /** On the outcomes that its standing risk was stated for, so that a sampling error is not taken for news. */
    Drawn asStated(Drawn step) {
        var standing = step.standing();
        return standing != null && isFar(step) && asExact(standing, fullCount) ? draw(step.step(), fullCount) : step;
    }

    /** Whether its risk is from at least so many outcomes. Earlier releases did not store their number, and always took them all. */
    static boolean asExact(HourSchedule schedule, int outcomes) {
        return schedule.wind().outcomes() == 0 || schedule.wind().outcomes() >= outcomes;
    }

    private Drawn draw(OpenStep step, int count) {
        Parallel.stopIfCancelled();
        var outlook = wind.outlook(model, step.start(), count);
        var fallbacks = new ArrayList<Fallback>();
        for (var reason : outlook.reasons()) {
            var silent = outlook.sites().stream()
                    .filter(site -> site.forecastMw() == null && reason.startsWith(site.id() + ":"))
                    .findFirst();
            fallbacks.add(new Fallback(
                    reason,
                    silent.isEmpty() ? null : forecastAgeHours.get(silent.get().id())));
        }
        fallbacks.addAll(step.fallbacks());
        if (fallbacks.size() > MOST_FALLBACKS) {
            int more = fallbacks.size() - MOST_FALLBACKS;
            fallbacks.subList(MOST_FALLBACKS, fallbacks.size()).clear();
            fallbacks.add(new Fallback("and " + more + " more fell back", null));
        }
        return new Drawn(step, outlook, List.copyOf(fallbacks)).onMedianHeat();
    }
}
