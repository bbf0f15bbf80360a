package io.leeway.operation.internal.desk;

import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.FedQuantity.Series;
import io.leeway.operation.internal.inputs.InputStore;
import io.leeway.system.ElectricNetwork.GridConnection;
import io.leeway.system.EnergySystem;
import io.leeway.system.internal.unit.UnitKind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Reads orders, outages and limits out of a system's inputs. */
record Restrictions(EnergySystem system, InputStore inputs) {
    private record Source(Part part, Series series) {}

    /** Those that hold at or after this time, the soonest first. */
    List<Restriction> from(Instant start) {
        return sources()
                .flatMap(source -> read(source, start, Instant.MAX).stream())
                .filter(each -> each.kind().restricts())
                .sorted(Comparator.comparing(Restriction::from))
                .toList();
    }

    /** All that is known of one part from this time on, with what ends a restriction too. */
    List<Restriction> of(Part part, Instant start) {
        return sources()
                .filter(source -> source.part.equals(part))
                .flatMap(source -> read(source, start, Instant.MAX).stream())
                .toList();
    }

    /** The availability of waste or solar heat is what there is to be had, and changes by itself. */
    boolean varies(Part part) {
        return system.hubs().stream()
                .flatMap(hub -> hub.units().stream().map(unit -> unit.id().at(hub.id())))
                .anyMatch(name -> name.unit().kind() == UnitKind.HEAT_SOURCE
                        && Part.of(name).equals(part));
    }

    private Stream<Source> sources() {
        var sources = Stream.<Source>builder();
        BiConsumer<Part, Series> add = (part, series) -> sources.add(new Source(part, series));
        for (var hub : system.hubs()) {
            for (var unit : hub.units()) {
                var name = unit.id().at(hub.id());
                add.accept(Part.of(name), FedQuantity.UNIT_ORDER.of(name));
                add.accept(Part.of(name), FedQuantity.UNIT_AVAILABLE.of(name));
            }
        }
        for (var site : system.sites()) {
            add.accept(Part.site(site.id()), FedQuantity.SITE_ORDER.at(site.id()));
            add.accept(Part.site(site.id()), FedQuantity.WIND_AVAILABLE.at(site.id()));
        }
        for (var grid : system.electricity().grids()) {
            add.accept(Part.grid(grid.bus()), FedQuantity.IMPORT_MAX.at(grid.bus()));
            add.accept(Part.grid(grid.bus()), FedQuantity.EXPORT_MAX.at(grid.bus()));
            add.accept(new Part("tapChanger", grid.bus(), null), FedQuantity.TAP_CHANGER_AVAILABLE.at(grid.bus()));
        }
        for (var line : system.electricity().branches()) {
            if (inputs.linesFed().contains(line.id())) {
                add.accept(new Part("line", line.id(), null), FedQuantity.LINE_AVAILABLE.at(line.id()));
            }
            if (line.taps() != null) {
                add.accept(new Part("tapChanger", line.id(), null), FedQuantity.TAP_CHANGER_AVAILABLE.at(line.id()));
            }
        }
        system.controllers()
                .limiters()
                .forEach(limiter -> add.accept(
                        new Part("limiter", limiter.id(), null), FedQuantity.LIMITER_AVAILABLE.at(limiter.id())));
        return sources.build();
    }

    /** Neighbours that one message gave alike are joined. */
    private List<Restriction> read(Source source, Instant start, Instant end) {
        var found = new ArrayList<Restriction>();
        for (var stretch : inputs.of(source.series).between(start, end)) {
            var kind = kind(source, stretch.value());
            boolean valued = kind.restricts() && kind != Restriction.Kind.RUN && kind != Restriction.Kind.STOP;
            var next = new Restriction(
                    source.part,
                    kind,
                    valued ? stretch.value() : null,
                    stretch.start(),
                    stretch.end(),
                    stretch.issued().issuedAt(),
                    null);
            var last = found.isEmpty() ? null : found.get(found.size() - 1);
            if (last != null
                    && last.says(next)
                    && last.until().equals(next.from())
                    && last.issuedAt().equals(next.issuedAt())) {
                found.set(found.size() - 1, last.withUntil(next.until()));
            } else {
                found.add(next);
            }
        }
        return found;
    }

    private GridConnection gridOf(Source source) {
        return system.electricity().grids().stream()
                .filter(grid -> grid.bus().equals(source.part.id()))
                .findFirst()
                .orElseThrow();
    }

    private Restriction.Kind kind(Source source, double value) {
        return switch (source.series.quantity()) {
            case UNIT_ORDER, SITE_ORDER -> {
                if (Double.isInfinite(value)) {
                    yield value == FedQuantity.ORDER_TO_RUN ? Restriction.Kind.RUN : Restriction.Kind.LIFTED;
                }
                yield source.part.unit() == null
                        ? Restriction.Kind.CAP
                        : value == 0 ? Restriction.Kind.STOP : Restriction.Kind.FIXED;
            }
            case IMPORT_MAX ->
                value == gridOf(source).importMaxMw() ? Restriction.Kind.USUAL_LIMIT : Restriction.Kind.IMPORT_LIMIT;
            case EXPORT_MAX ->
                value == gridOf(source).exportMaxMw() ? Restriction.Kind.USUAL_LIMIT : Restriction.Kind.EXPORT_LIMIT;
            default -> value < 1 ? Restriction.Kind.OUTAGE : Restriction.Kind.IN_SERVICE;
        };
    }
}
