package io.leeway.dispatch.internal.program;

import lombok.With;

/**
 * Holds one site's cap to at most this for one step.
 *
 * @param step counted from the first that is planned
 * @param outage whether the site is without supply or ignores its cap, which is no order of the operator's and so has no price
 */
public record SiteOrder(@With int step, String site, double capMw, boolean outage) {}
