package io.leeway.system;

/** The largest system that Leeway accepts. */
public final class SizeLimits {
    public static final int BUSES = 20_000;
    public static final int BRANCHES = 40_000;
    public static final int GAS_NODES = 5_000;

    /** In each of the two networks. A flow's time grows with the square of their number. */
    public static final int LOOPS = 500;

    public static final int REGULATING_GENERATORS = 200;
    public static final int HUBS = 1_000;
    public static final int UNITS_IN_HUB = 100;
    public static final int HEAT_LINKS = 1_000;
    public static final int FUELS = 50;
    public static final int WIND_SITES = 200;
    public static final int SOLAR_SITES = 200;

    /** Buses and hubs whose demand errs by itself, each of which is a dimension of the copula. As many more may err in heat. */
    public static final int DEMAND_POINTS = 200;

    public static final int LIMITERS = 200;

    public static final int SCENARIOS = 10_000;
    public static final int KERNEL_SAMPLES = 100_000;
    public static final int WINDOW_HOURS = 43_800;
    public static final int NAME_LENGTH = 200;

    private SizeLimits() {}
}
