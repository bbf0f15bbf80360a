package io.leeway.physics.internal.lanes;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;

/** One complex number in each lane. */
public final class Phasors {
    public final double[] real;
    public final double[] imaginary;

    public Phasors(int lanes) {
        real = new double[lanes];
        imaginary = new double[lanes];
    }

    public void clear() {
        Arrays.fill(real, 0);
        Arrays.fill(imaginary, 0);
    }

    public void set(Phasors other) {
        System.arraycopy(other.real, 0, real, 0, real.length);
        System.arraycopy(other.imaginary, 0, imaginary, 0, real.length);
    }

    public void setProduct(Complex factor, Phasors other) {
        Lanes.combine(real, factor.getReal(), other.real, -factor.getImaginary(), other.imaginary);
        Lanes.combine(imaginary, factor.getImaginary(), other.real, factor.getReal(), other.imaginary);
    }

    public void add(double factor, Phasors other) {
        Lanes.addScaled(real, factor, other.real);
        Lanes.addScaled(imaginary, factor, other.imaginary);
    }

    public void add(double realFactor, double imaginaryFactor, Phasors other) {
        if (imaginaryFactor != 0) {
            Lanes.addTwoScaled(real, realFactor, other.real, -imaginaryFactor, other.imaginary);
            Lanes.addTwoScaled(imaginary, imaginaryFactor, other.real, realFactor, other.imaginary);
        } else if (realFactor != 0) {
            add(realFactor, other);
        }
    }

    public void scale(double[] factors) {
        Lanes.multiply(real, factors);
        Lanes.multiply(imaginary, factors);
    }

    /** Becomes the current that draws this power at this voltage, given the reciprocal of the voltage's square. */
    public void setCurrent(double[] active, double[] reactive, Phasors voltage, double[] reciprocal) {
        Lanes.sumOfProducts(real, active, voltage.real, reactive, voltage.imaginary);
        Lanes.differenceOfProducts(imaginary, active, voltage.imaginary, reactive, voltage.real);
        scale(reciprocal);
    }

    /** The power that this current carries at a voltage. */
    public void power(Phasors voltage, double[] active, double[] reactive) {
        Lanes.sumOfProducts(active, voltage.real, real, voltage.imaginary, imaginary);
        Lanes.differenceOfProducts(reactive, voltage.imaginary, real, voltage.real, imaginary);
    }
}
