package io.leeway.link.internal.modbus;

import io.leeway.link.internal.drive.DeviceException;
import java.util.List;

/**
 * What an inverter says of itself.
 *
 * @param watts NaN if it gives none
 *
 */
record SunSpecStatus(double watts, boolean throttled, boolean faulty) {
    /** Offsets in model 701, which counts its states from zero where the others begin at one. */
    private static final int DER_STATE = 4;

    private static final int DER_W = 10;
    private static final int DER_W_SF = 116;
    private static final int W = 14;
    private static final int W_SF = 15;
    private static final int STATE = 38;
    private static final int FLOAT_W = 22;
    private static final int FLOAT_STATE = 48;
    private static final int THROTTLED = 5;
    private static final int FAULT = 7;

    /** A value and its scale factor come in one request, since some inverters change the factor as they run. */
    static SunSpecStatus read(SunSpecModels models, SunSpecModels.Registers device)
            throws DeviceException, InterruptedException {
        var model = models.first(701, 103, 102, 101, 113, 112, 111)
                .orElseThrow(() -> new DeviceException(
                        "it has none of the SunSpec inverter models 101 to 103, 111 to 113 and 701"));
        if (model.id() == 701) {
            int[] words = device.read(model.address(), DER_W_SF + 1);
            return of(scaled(words[DER_W], words[DER_W_SF]), words[DER_STATE], 1);
        } else if (model.id() < 111) {
            int[] words = device.read(model.address(), STATE + 1);
            return of(scaled(words[W], words[W_SF]), words[STATE], 0);
        }
        int[] words = device.read(model.address(), FLOAT_STATE + 1);
        return of(Float.intBitsToFloat((words[FLOAT_W] << Short.SIZE) | words[FLOAT_W + 1]), words[FLOAT_STATE], 0);
    }

    private static SunSpecStatus of(double watts, int state, int shift) {
        return new SunSpecStatus(watts, state + shift == THROTTLED, state + shift == FAULT);
    }

    private static double scaled(int value, int factor) {
        return value == SunSpecModels.UNIMPLEMENTED_SIGNED ? Double.NaN : (short) value * SunSpecModels.scale(factor);
    }

    /** The power that its limit is a percentage of: the setting WMax, or else the nameplate's. NaN if it gives neither. */
    static double ratedWatts(SunSpecModels models, SunSpecModels.Registers device)
            throws DeviceException, InterruptedException {
        record Place(int model, int value, int factor) {}
        for (var place :
                List.of(new Place(702, 26, 45), new Place(702, 2, 45), new Place(121, 2, 22), new Place(120, 3, 4))) {
            var model = models.first(place.model);
            if (model.isPresent()) {
                int[] words = device.read(model.get().address(), place.factor + 1);
                double watts = words[place.value] * SunSpecModels.scale(words[place.factor]);
                if (words[place.value] != SunSpecModels.UNIMPLEMENTED && watts > 0) {
                    return watts;
                }
            }
        }
        return Double.NaN;
    }
}
