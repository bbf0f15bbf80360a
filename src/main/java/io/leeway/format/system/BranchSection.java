package io.leeway.format.system;

import io.leeway.format.document.Decimals;
import io.leeway.format.internal.Section;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork.Bus;
import io.leeway.system.Rating;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads one line or transformer. */
final class BranchSection {
    private BranchSection() {}

    static String key(Rating.Unit unit) {
        return switch (unit) {
            case MW -> "limitMw";
            case MVA -> "limitMva";
            case A -> "limitA";
        };
    }

    static Branch read(Section item, boolean transformer, Bus from, Bus to) {
        if (!transformer && from.baseKv() != to.baseKv()) {
            item.problem(
                    "",
                    "a line cannot join %s kV to %s kV; list it under transformers"
                            .formatted(Decimals.print(from.baseKv()), Decimals.print(to.baseKv())));
        }
        var id = item.text("id");
        boolean closed = !item.flag("open", false);
        boolean nameplate = transformer && item.has("impedancePercent");
        var impedance = nameplate ? nameplate(item, to) : new Impedance(item.number("rOhm"), item.number("xOhm"));
        double ratedMva = nameplate ? item.number("ratedMva") : 0;
        var rating = rating(item)
                .or(() -> ratedMva > 0 && ratedMva < 1e9
                        ? Optional.of(new Rating(ratedMva, Rating.Unit.MVA))
                        : Optional.empty())
                .orElse(null);
        double tap = transformer ? item.number("tap", 1) : 1;
        boolean usable = !from.id().equals(to.id());
        var branch = item.build(
                () -> new Branch(
                        id,
                        from.id(),
                        to.id(),
                        impedance.rOhm(),
                        impedance.xOhm(),
                        item.number("gMicroS", 0),
                        item.number("bMicroS", 0),
                        tap,
                        rating,
                        closed,
                        transformer ? item.number("shiftDegrees", 0) : 0,
                        null,
                        item.flag("equivalent", false)),
                () -> new Branch(
                        Names.valid(id),
                        from.id(),
                        usable ? to.id() : to.id().startsWith("?") ? "!" : "?",
                        0,
                        0,
                        0,
                        0,
                        1,
                        null,
                        closed));
        return withTapChanger(item, transformer, branch);
    }

    /** One of a network file's branches, with the state, rating or tap changer that the item gives it. */
    static Branch change(Section item, boolean transformer, Branch branch) {
        boolean rerated = Stream.of(Rating.Unit.values()).anyMatch(unit -> item.has(key(unit)));
        var changed = branch.withRating(rerated ? rating(item).orElse(null) : branch.rating())
                .withClosed(!item.flag("open", !branch.closed()));
        return withTapChanger(item, transformer, changed);
    }

    private static Branch withTapChanger(Section item, boolean transformer, Branch branch) {
        return item.own(
                transformer && item.has("tapChanger") ? TapSection.read(item.section("tapChanger"), branch) : branch);
    }

    private static Impedance nameplate(Section item, Bus to) {
        double ratedMva = item.number("ratedMva");
        double impedance = item.number("impedancePercent");
        double resistance = item.number("resistancePercent", 0);
        if (!(ratedMva > 0)) {
            item.problem("ratedMva", "ratedMva must be above 0");
        } else if (!(resistance >= 0 && resistance <= impedance)) {
            item.problem("impedancePercent", "resistancePercent must be from 0 to impedancePercent");
        } else {
            double ohmsPerPercent = to.baseKv() * to.baseKv() / ratedMva / 100;
            return new Impedance(
                    resistance * ohmsPerPercent,
                    Math.sqrt(impedance * impedance - resistance * resistance) * ohmsPerPercent);
        }
        return new Impedance(0, 0);
    }

    /** A rating of 0 means none, as in network files. */
    private static Optional<Rating> rating(Section item) {
        var given = Stream.of(Rating.Unit.values())
                .filter(unit -> item.has(key(unit)))
                .toList();
        if (given.isEmpty()) {
            return Optional.empty();
        }
        if (given.size() > 1) {
            item.problem(key(given.get(1)), "give only one of limitMw, limitMva and limitA");
        }
        var key = key(given.get(0));
        double limit = item.number(key);
        if (!(limit >= 0)) {
            item.problem(key, key + " must be 0 (no limit) or more, not " + Decimals.print(limit));
        }
        return limit > 0 ? Optional.ofNullable(item.build(() -> new Rating(limit, given.get(0)))) : Optional.empty();
    }

    private record Impedance(double rOhm, double xOhm) {}
}
