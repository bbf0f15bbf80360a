package io.leeway.operation;

import org.jspecify.annotations.Nullable;

/**
 * One way in which a step was planned on less than it should have been.
 *
 * @param ageHours whole hours since the feed concerned last issued anything; absent where no feed is at fault
 */
public record Fallback(String what, @Nullable Long ageHours) {
    /** The reason in plain words. */
    public String reason() {
        if (ageHours == null) {
            return what;
        }
        return what + "; its latest message is " + (ageHours < 1 ? "less than 1" : ageHours) + " h old";
    }
}
