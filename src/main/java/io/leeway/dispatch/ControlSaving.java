package io.leeway.dispatch;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What one kind of voltage control saves in a step: the cost with it at neutral and all else planned anew, less the cost
 * with it. It is an estimate, from a part of the outcomes.
 *
 * @param cost absent where the allowances could not be kept without it
 */
public record ControlSaving(Kind control, @Nullable Double cost) {
    public enum Kind {
        SITE_REACTIVE_POWER,
        HUB_REACTIVE_POWER,
        TAP_CHANGERS;

        /** The name in messages. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
