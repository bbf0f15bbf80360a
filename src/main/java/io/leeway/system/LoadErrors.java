package io.leeway.system;

import io.leeway.system.internal.Checks;
import io.leeway.system.internal.HeatError;
import java.util.List;
import lombok.With;

/**
 * How far demand errs until history takes over: each by a normal factor with mean 1, independent of all else.
 *
 * @param feederSdShare of the factor by which all bus loads of a feeder move together
 * @param own buses that move by themselves instead, and hubs
 * @param heat for Leeway's own use
 */
public record LoadErrors(
        double feederSdShare, List<Own> own, @With HeatError heat) {
    public static final LoadErrors NONE = new LoadErrors(0, List.of());

    /** With heat taken as exact. */
    public LoadErrors(double feederSdShare, List<Own> own) {
        this(feederSdShare, own, HeatError.NONE);
    }

    public LoadErrors {
        own = List.copyOf(own);
        new Checks("load error")
                .between("sdShare", feederSdShare, 0, 1)
                .count("loadError", own.size(), SizeLimits.DEMAND_POINTS)
                .orThrow();
    }

    /** The error of one bus's loads or of one hub's electric load. */
    public record Own(DemandPoint point, double sdShare) {
        public Own {
            new Checks("load error of " + point.label())
                    .between("sdShare", sdShare, 0, 1)
                    .orThrow();
        }
    }

    /** Zero where the system file takes the demand as exact, or as part of its feeder's. */
    public double sdShare(DemandPoint.Place place, String id) {
        if (place == DemandPoint.Place.HEAT) {
            return heat.sdShare();
        }
        return place == DemandPoint.Place.FEEDER
                ? feederSdShare
                : own.stream()
                        .filter(each -> each.point().equals(DemandPoint.active(place, id)))
                        .mapToDouble(Own::sdShare)
                        .findFirst()
                        .orElse(0);
    }
}
