package io.leeway.operation.internal.steps;

import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.Site;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Unit;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Takes from one step's units and sites what they have been found not to do. */
record AsItBehaves(StepValues values) {
    EnergySystem applyTo(EnergySystem step) {
        var hubs = step.hubs().stream()
                .map(hub -> derated(withStraysAsLoad(hub), step))
                .toList();
        var plant = hubs.equals(step.hubs()) ? step : step.withHubs(hubs);
        if (step.sites().stream().noneMatch(this::ignoresCap)) {
            return plant;
        }
        return plant.withWind(step.wind()
                        .withSites(step.wind().sites().stream()
                                .map(site -> ignoresCap(site) ? site.withCurtailable(false) : site)
                                .toList()))
                .withSolar(step.solar()
                        .withSites(step.solar().sites().stream()
                                .map(site -> ignoresCap(site) ? site.withCurtailable(false) : site)
                                .toList()));
    }

    private boolean ignoresCap(Site site) {
        return values.found(FedQuantity.CAP_IGNORED.at(site.id())) != null
                || values.found(FedQuantity.SITE_UNREACHED.at(site.id())) != null;
    }

    /** A converter that takes no setpoints is planned at what it has been found to run at by itself. */
    private @Nullable Double ceilingMw(Hub hub, Unit unit) {
        var name = unit.id().at(hub.id());
        if (values.found(FedQuantity.UNIT_UNREACHED.of(name)) == null) {
            return values.found(FedQuantity.UNIT_CEILING.of(name));
        }
        return unit.kind().stores()
                ? 0.0
                : Objects.requireNonNullElse(values.found(FedQuantity.UNIT_FLOOR.of(name)), 0.0);
    }

    /** A store that goes its own way is told nothing, unless an operator orders it. */
    private Hub withStraysAsLoad(Hub hub) {
        ToDoubleFunction<Carrier> strayMw = carrier -> hub.total(unit -> {
            var name = unit.id().at(hub.id());
            var powerMw = unit.kind().stores() && unit.input() == carrier
                    ? values.found(FedQuantity.UNIT_FLOOR.of(name))
                    : null;
            return powerMw == null || unit.mostMw() == 0 || values.order(name) != null ? 0 : powerMw;
        });
        var load = hub.load();
        var asMetered = new Hub.Load(
                load.electricityMw() + strayMw.applyAsDouble(Carrier.ELECTRICITY),
                load.reactiveMvar(),
                Math.max(0, load.heatMw() + strayMw.applyAsDouble(Carrier.HEAT)));
        return asMetered.equals(load) ? hub : hub.withLoad(asMetered);
    }

    private Hub derated(Hub hub, EnergySystem step) {
        if (!hub.has(unit -> ceilingMw(hub, unit) != null)) {
            return hub;
        }
        var weak = hub.withEach(
                Unit.class, unit -> heldTo(unit, Objects.requireNonNullElse(ceilingMw(hub, unit), unit.mostMw())));
        double arrivingMw = step.hubs().stream()
                .flatMap(other -> other.links().stream())
                .filter(link -> hub.id().equals(link.sendsTo()))
                .mapToDouble(link -> link.mostGivenMw(Carrier.OUTSIDE))
                .sum();
        for (var unit : hub.converters()) {
            double lackMw = hub.load().heatMw() - arrivingMw - weak.total(each -> each.mostGivenMw(Carrier.HEAT));
            if (lackMw > 0 && unit.kind().makes(Carrier.HEAT) && ceilingMw(hub, unit) != null) {
                weak = stillAsked(weak, unit, lackMw);
            }
        }
        return weak;
    }

    /** Its meter may be what has failed, so it is not switched off where nothing else could give its heat. */
    private Hub stillAsked(Hub hub, Converter unit, double lackMw) {
        double givenMw = hub.unit(unit.id()).orElseThrow().mostGivenMw(Carrier.HEAT);
        var asked = heldTo(unit, unit.inputMw(Carrier.HEAT, givenMw + lackMw));
        if (!(asked.mostGivenMw(Carrier.HEAT) > givenMw)) {
            return hub;
        }
        values.note(hub.id() + ": the " + unit.id().words()
                + " is still asked for the heat that no other unit can give, and the figures count on it");
        return hub.withEach(Unit.class, each -> each.id().equals(unit.id()) ? asked : each);
    }

    private static Unit heldTo(Unit unit, double mostMw) {
        return mostMw < unit.mostMw() ? unit.derated(mostMw / unit.mostMw()) : unit;
    }
}
