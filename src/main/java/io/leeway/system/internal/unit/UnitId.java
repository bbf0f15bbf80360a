package io.leeway.system.internal.unit;

import java.util.Comparator;

/** Names a unit within its hub. */
public record UnitId(UnitKind kind, String name) implements Comparable<UnitId> {
    private static final Comparator<UnitId> ORDER =
            Comparator.comparing(UnitId::kind).thenComparing(UnitId::name);

    /** The unit that is named after its kind, as a hub's only one is. */
    public static UnitId of(UnitKind kind) {
        return new UnitId(kind, kind.key);
    }

    public boolean namedAfterKind() {
        return name.equals(kind.key);
    }

    public HubUnit at(String hub) {
        return new HubUnit(hub, this);
    }

    /** What follows "the" in a sentence. */
    public String words() {
        return namedAfterKind() ? kind.words : kind.words + " " + name;
    }

    @Override
    public int compareTo(UnitId other) {
        return ORDER.compare(this, other);
    }

    /** Names a unit within its system. */
    public record HubUnit(String hub, UnitId unit) {
        /** Both ids, as messages give them. */
        public String label() {
            return hub + " " + unit.name();
        }
    }
}
