package io.leeway.link.internal.file;

import io.leeway.format.internal.Section;
import io.leeway.operation.internal.inputs.Assets;
import io.leeway.system.Hub;
import io.leeway.system.internal.unit.Unit;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Keys of which an entry takes exactly one. */
final class KeyChoice {
    private KeyChoice() {}

    /** Empty once its problem is noted. */
    static Optional<String> oneOf(Section keys, List<String> options) {
        var given = options.stream().filter(keys::has).toList();
        if (given.size() != 1) {
            keys.problem(
                    given.isEmpty() ? "" : given.get(1),
                    given.isEmpty()
                            ? "it needs one of the keys " + String.join(", ", options)
                            : "give " + given.get(0) + " or " + given.get(1) + ", not both");
        }
        return given.size() == 1 ? Optional.of(given.get(0)) : Optional.empty();
    }

    /** The part that a key names. Empty once its problem is noted. */
    static <T> Optional<T> named(Section keys, String key, List<T> parts, Function<T, String> id) {
        var name =
                keys.reference(key, key, parts.stream().map(id).collect(Collectors.toCollection(LinkedHashSet::new)));
        return parts.stream().filter(part -> id.apply(part).equals(name)).findFirst();
    }

    /** By its id, or by its kind where it is the only one. */
    static Optional<Unit> unit(Section keys, Hub hub) {
        return Assets.unitOf(hub, keys.text("unit"))
                .or(() -> named(keys, "unit", hub.units(), unit -> unit.id().name()));
    }
}
