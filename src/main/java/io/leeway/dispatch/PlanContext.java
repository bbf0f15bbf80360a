package io.leeway.dispatch;

import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.dispatch.internal.program.RunState;
import io.leeway.dispatch.internal.program.SiteOrder;
import io.leeway.physics.Setpoints;
import io.leeway.system.internal.unit.UnitId;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.system.internal.unit.UnitKind;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * What a plan must know besides its steps' own systems and outcomes. Steps are counted from the first that is planned.
 *
 * @param pasts of the converters, before the first step; one that is left out has been off for long
 * @param monthStarts the steps with which a new month of the peak charge begins
 * @param standing by step, the setpoints from which the search over on/off choices starts
 * @param searchTime after which that search stops with its best plan
 * @param continuity for Leeway's own re-plans
 * @param siteOrders for Leeway's own use
 * @param runHours how long each of several identical units has run lately, as far as that is known
 */
public record PlanContext(
        @With Map<HubUnit, RunState> pasts,
        @With List<UnitOrder> orders,
        Set<Integer> monthStarts,
        Map<Integer, Setpoints> standing,
        @With Duration searchTime,
        @With Continuity continuity,
        @With List<SiteOrder> siteOrders,
        @With Map<HubUnit, Double> runHours) {
    /** {@code chps} is by hub. */
    public PlanContext(
            Map<String, ChpState> chps,
            List<UnitOrder> orders,
            Set<Integer> monthStarts,
            Map<Integer, Setpoints> standing,
            Duration searchTime) {
        this(
                chps.entrySet().stream()
                        .collect(Collectors.toMap(
                                chp -> chpOf(chp.getKey()),
                                chp -> chp.getValue().asRun())),
                orders,
                monthStarts,
                standing,
                searchTime,
                Continuity.NONE,
                List.of(),
                Map.of());
    }

    /** Many times what a day of quarter hours needs, so that only a far larger problem depends on the machine's speed. */
    public static final Duration USUAL_SEARCH_TIME = Duration.ofMinutes(2);

    public static final PlanContext NONE = running(Set.of());

    /** These hubs' CHPs have run for long, and nothing else is known. */
    public static PlanContext running(Set<String> hubs) {
        return new PlanContext(
                hubs.stream().collect(Collectors.toMap(hub -> hub, hub -> ChpState.LONG_RUNNING)),
                List.of(),
                Set.of(),
                Map.of(),
                USUAL_SEARCH_TIME);
    }

    private static HubUnit chpOf(String hub) {
        return UnitId.of(UnitKind.CHP).at(hub);
    }

    /** By hub. */
    public Map<String, ChpState> chps() {
        return pasts.keySet().stream()
                .filter(unit -> unit.equals(chpOf(unit.hub())))
                .collect(Collectors.toMap(HubUnit::hub, unit -> chp(unit.hub())));
    }

    public ChpState chp(String hub) {
        return ChpState.of(past(chpOf(hub)));
    }

    public RunState past(HubUnit unit) {
        return pasts.getOrDefault(unit, RunState.LONG_OFF);
    }

    public @Nullable UnitOrder order(int step, String hub, UnitOrder.Unit unit) {
        return order(step, unit.id().at(hub));
    }

    public @Nullable UnitOrder order(int step, HubUnit unit) {
        for (var order : orders) {
            if (order.step() == step && order.target().equals(unit)) {
                return order;
            }
        }
        return null;
    }

    public Optional<SiteOrder> siteOrder(int step, String site) {
        return siteOrders.stream()
                .filter(order -> order.step() == step && order.site().equals(site))
                .findFirst();
    }

    /** For one step that is planned by itself. */
    public PlanContext forStep(int step) {
        var own = orders.stream()
                .filter(order -> order.step() == step)
                .map(order -> order.inStep(0))
                .toList();
        var stood = standing.get(step);
        return new PlanContext(
                pasts,
                own,
                Set.of(),
                stood == null ? Map.of() : Map.of(0, stood),
                searchTime,
                continuity.forStep(step),
                siteOrders.stream()
                        .filter(order -> order.step() == step)
                        .map(order -> order.withStep(0))
                        .toList(),
                runHours);
    }
}
