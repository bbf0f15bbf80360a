package io.leeway.format.system;

import io.leeway.format.document.Words;
import io.leeway.format.internal.Section;
import io.leeway.system.DemandPoint;
import io.leeway.system.LoadErrors;
import io.leeway.system.SizeLimits;
import io.leeway.system.internal.HeatError;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads {@code electricity.loadError} and {@code heatError}. */
final class LoadErrorSection {
    private LoadErrorSection() {}

    static LoadErrors read(Section error, Set<String> buses, Set<String> hubs) {
        var own = new ArrayList<>(own(error, "buses", "bus", DemandPoint.Place.BUS, buses));
        own.addAll(own(error, "hubs", "hub", DemandPoint.Place.HUB, hubs));
        return error.build(() -> new LoadErrors(error.number("sdShare", 0), own), () -> LoadErrors.NONE);
    }

    static HeatError heat(Section root) {
        if (!root.has("heatError")) {
            return HeatError.NONE;
        }
        var error = root.section("heatError");
        return error.build(
                () -> new HeatError(error.number("sdShare"), error.number("correlation", HeatError.NONE.correlation())),
                () -> HeatError.NONE);
    }

    private static List<LoadErrors.Own> own(
            Section error, String list, String key, DemandPoint.Place place, Set<String> names) {
        var own = new ArrayList<LoadErrors.Own>();
        var listed = new HashSet<String>();
        for (var item : error.sections(list, SizeLimits.DEMAND_POINTS)) {
            var id = item.reference(key, key, names);
            if (!listed.add(id)) {
                item.problem(key, "the error of " + Words.quote(id) + " is given twice");
            }
            var stated = item.build(() -> new LoadErrors.Own(DemandPoint.active(place, id), item.number("sdShare")));
            if (stated != null) {
                own.add(stated);
            }
        }
        return own;
    }
}
