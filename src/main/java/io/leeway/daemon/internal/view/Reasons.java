package io.leeway.daemon.internal.view;

import io.leeway.daemon.status.PublishedHour;
import io.leeway.operation.Status;
import io.leeway.operation.internal.desk.Part;
import io.leeway.operation.internal.desk.Present;
import io.leeway.operation.internal.desk.Restriction;
import io.leeway.operation.internal.inputs.SetAside;
import io.leeway.operation.internal.steps.StandingSetpoints;
import io.leeway.operation.internal.supervision.Finding;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.Site;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Storage;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Why each setpoint of one step is what it is, in a sentence. It names an order, a rule or a price only where the published
 * figures bear that out, and otherwise says that the plan as a whole decides.
 */
public final class Reasons {
    /** Setpoints are rounded to a watt, and a solver stops a little short of a bound. */
    private static final double AT_BOUND_MW = 1e-3;

    private static final double AT_BOUND_SHARE = 0.005;
    private static final int MOST_LIMITS = 3;
    private static final String THE_WHOLE = "the plan as a whole";

    private final EnergySystem system;
    private final Present present;
    private final List<PublishedHour> published;
    private final Map<Integer, ToldStep> parsed = new HashMap<>();
    private final int index;
    final ToldStep step;

    /** The steps are in order, and the one at {@code index} is explained. */
    public Reasons(EnergySystem system, Present present, List<PublishedHour> steps, int index) {
        this.system = system;
        this.present = present;
        this.published = steps;
        this.index = index;
        step = ToldStep.of(steps.get(index));
    }

    /** The other steps in one direction, nearest first, as far as they have no gap. Each is parsed only when it is reached. */
    private Stream<ToldStep> neighbours(int direction) {
        return Stream.iterate(
                        index + direction, other -> other >= 0 && other < published.size(), other -> other + direction)
                .takeWhile(other -> {
                    int earlier = Math.min(other, other - direction);
                    return published
                            .get(earlier)
                            .setpoints()
                            .end()
                            .equals(published.get(earlier + 1).setpoints().start());
                })
                .map(other -> parsed.computeIfAbsent(other, same -> ToldStep.of(published.get(other))));
    }

    public String of(Hub hub, Unit unit) {
        var name = unit.id().at(hub.id());
        var told = step.inputMw(name);
        if (told.isEmpty()) {
            return "This step was published without it.";
        }
        double mw = told.get();
        return restricted(Part.of(name), mw)
                .orElseGet(() -> unit instanceof Converter converter
                        ? ofConverter(name, converter, mw)
                        : ofStore(name, (Storage) unit, mw));
    }

    /** Of the restrictions that the setpoint already shows: one that has just come may not have been planned on yet. */
    private Optional<String> restricted(Part part, double mw) {
        return present.on(part, step.start(), step.end())
                .filter(each -> switch (each.kind()) {
                    case OUTAGE -> each.takesOut() && mw == 0;
                    case STOP -> mw == 0;
                    case RUN -> mw != 0;
                    default -> each.value() != null && Math.abs(each.value() - mw) <= AT_BOUND_MW;
                })
                .max(Comparator.comparing(Restriction::takesOut).thenComparing(Restriction::issuedAt))
                .map(each -> "It is " + each.words() + (each.by() == null ? "" : " (" + each.by() + ")") + ".")
                .or(() -> present.alarms().stream()
                        .filter(alarm -> alarm.kind().equals(Finding.Kind.NOT_FOLLOWING.label())
                                && alarm.subject().equals(part.label()))
                        .findFirst()
                        .map(alarm -> "It does not follow its setpoints, and is planned as it behaves."));
    }

    private String ofConverter(HubUnit name, Converter stated, double mw) {
        var unit = step.asRated(name.hub(), stated).orElse(null);
        if (unit != null && unit.mostMw() == 0) {
            return "None of it is available in this step.";
        }
        var margin = unit == null
                ? null
                : Margin.of(name.hub(), unit, step, system.carbon()).orElse(null);
        if (unit == null || margin == null) {
            return published.get(index).setpoints().status().equals(Status.INFEASIBLE.label())
                    ? "It is set so as to break the limits least."
                    : "This step has no marginal price to weigh it against.";
        }
        return mw == 0 ? ofResting(name, unit, margin) : ofRunning(name, unit, margin, mw, stated.mostMw());
    }

    private String ofResting(HubUnit name, Converter unit, Margin margin) {
        double least = Math.min(margin.cost(), margin.fullLoadCost());
        double cost = unit.hasStandingPart() ? margin.fullLoadCost() : least;
        var prices = weighed(margin, "would cost", cost);
        var rules = unit.running();
        if (margin.against(cost) >= 0) {
            return "It is off: " + prices + ".";
        } else if (switchedWithin(name, rules.minOffHours(), false)) {
            return "It must rest for " + hours(rules.minOffHours()) + " after a stop.";
        } else if (rules.startCost() > 0) {
            return "It is off, though " + prices + "; a start costs " + money(rules.startCost()) + " " + currency()
                    + ".";
        } else if (unit.minMw() > 0) {
            return "It is off, though " + prices + "; it cannot run below " + SetAside.figure(unit.minMw()) + " MW.";
        }
        return "It is kept off by " + THE_WHOLE + ", though " + prices + ".";
    }

    private String ofRunning(HubUnit name, Converter unit, Margin margin, double mw, double ratedMw) {
        double near = Math.max(AT_BOUND_MW, AT_BOUND_SHARE * ratedMw);
        int dearer = margin.against(margin.cost());
        var prices = weighed(margin, "costs", margin.cost());
        var rules = unit.running();
        if (mw >= unit.mostMw() - near && dearer <= 0) {
            return (unit.mostMw() < ratedMw - near ? "It gives all that is available: " : "It runs at full load: ")
                    + prices + ".";
        } else if (mw <= unit.leastMw() + near && dearer > 0) {
            return switchedWithin(name, rules.minRunHours(), true)
                    ? "It must run for " + hours(rules.minRunHours()) + " after a start, and does so at its least load."
                    : "It runs at its least load: " + prices + ".";
        } else if (dearer == 0) {
            return "It is at the margin: " + prices + ".";
        } else if (ramps(name, unit, mw, near)) {
            return "It is held by its ramp of " + SetAside.figure(rules.rampMw(1)) + " MW an hour; " + prices + ".";
        }
        return "It is held at this load by " + THE_WHOLE + "; " + prices + ".";
    }

    /** Whether the setpoints started it, or stopped it, less than so many hours before this step. */
    private boolean switchedWithin(HubUnit name, double hours, boolean started) {
        return neighbours(-1)
                .takeWhile(before -> StandingSetpoints.hours(before.end(), step.start()) < hours)
                .anyMatch(before ->
                        before.inputMw(name).filter(mw -> (mw == 0) == started).isPresent());
    }

    private boolean ramps(HubUnit name, Converter unit, double mw, double near) {
        return unit.running().rampMwPerHour() != null
                && Stream.concat(neighbours(-1).limit(1), neighbours(1).limit(1))
                        .flatMap(other -> other.inputMw(name).stream())
                        .anyMatch(otherMw -> Math.abs(mw - otherMw)
                                >= (otherMw == 0
                                                ? unit.leapMw(step.hours())
                                                : unit.running().rampMw(step.hours()))
                                        - near);
    }

    private String ofStore(HubUnit name, Storage unit, double mw) {
        var store = unit.store();
        var worth = step.worth(name.hub(), unit.input());
        var now = worth.map(price -> " while " + word(unit.input()) + " is worth " + perMwh(price))
                .orElse("");
        if (Math.abs(mw) > AT_BOUND_MW) {
            var turn = neighbours(1)
                    .filter(later -> later.inputMw(name).orElse(0.0) * Math.signum(mw) < -AT_BOUND_MW)
                    .findFirst()
                    .map(later -> ", and next " + (mw > 0 ? "discharges" : "charges") + " at " + time(later.start())
                            + later.worth(name.hub(), unit.input())
                                    .map(price -> ", when it is worth " + money(price))
                                    .orElse(""));
            return (mw > 0 ? "It charges" : "It discharges") + now + turn.orElse("") + ".";
        }
        double near = 2 * AT_BOUND_SHARE * store.capacityMwh();
        return step.levelMwh(name)
                        .map(level -> level >= store.capacityMwh() - near
                                ? "It is full, and is held"
                                : level <= store.minMwh() + near
                                        ? "It is at its lowest level, and is not charged"
                                        : null)
                        .orElse("It rests")
                + now + ".";
    }

    public String of(Site site) {
        var capMw = step.cap(site.id()).map(ToldStep.Cap::capMw).orElse(null);
        var restricted = restricted(Part.site(site.id()), capMw == null ? 0 : capMw)
                .filter(any -> capMw != null
                        || present.on(Part.site(site.id()), step.start(), step.end())
                                .noneMatch(each -> each.kind().isOrder()));
        if (restricted.isPresent()) {
            return restricted.get();
        } else if (capMw == null) {
            return site.curtailable() ? "It has no cap, and may feed in all that it has." : "It takes no cap.";
        }
        var binding = step.risk().bindingLimits().stream()
                .filter(limit -> limit.kind().matches("line|voltage-high|export|any-limit"))
                .sorted(Comparator.comparingDouble(limit -> -limit.costPerUnit()))
                .limit(MOST_LIMITS)
                .map(limit -> switch (limit.kind()) {
                    case "line" -> "the rating of " + limit.id();
                    case "voltage-high" -> "the highest voltage at " + limit.id();
                    case "export" -> "the export limit at " + limit.id();
                    default -> "the joint allowance";
                })
                .toList();
        if (!binding.isEmpty()) {
            return "It is capped while the plan is held by " + String.join(" and ", binding) + ".";
        }
        return step.risk().prices().export() < 0
                ? "It is capped while the export price is "
                        + perMwh(step.risk().prices().export()) + "."
                : "It is capped by " + THE_WHOLE + ".";
    }

    private String weighed(Margin margin, String verb, double cost) {
        return "its " + word(margin.product()) + " " + verb + " " + perMwh(cost)
                + (margin.net() ? " net of its power" : "") + " and is worth " + money(margin.worth()) + " at "
                + margin.hub();
    }

    private String currency() {
        return step.risk().currency();
    }

    private String perMwh(double price) {
        return money(price) + " " + currency() + "/MWh";
    }

    private static String money(double amount) {
        return BigDecimal.valueOf(amount)
                .setScale(Math.abs(amount) < 100 ? 1 : 0, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static String hours(double hours) {
        return SetAside.figure(hours) + (hours == 1 ? " hour" : " hours");
    }

    private static String word(Carrier carrier) {
        return carrier.name().toLowerCase(Locale.ROOT);
    }

    private String time(Instant time) {
        return DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT).format(time.atZone(system.timeZone()));
    }
}
