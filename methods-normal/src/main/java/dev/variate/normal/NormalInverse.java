package dev.variate.normal;

import dev.variate.Distribution;
import dev.variate.Fit;
import dev.variate.Kernel;
import dev.variate.Method;
import dev.variate.Plan;
import dev.variate.Setup;

/** The normal quantile as one of three quotients of degree seven (Wichura's AS 241, 1988). Exact and monotone. */
public final class NormalInverse implements Method {
    /** The body is this far to either side of 1/2. */
    private static final double BODY = 0.425;

    /** Each from its constant term up. */
    private static final double[] BODY_ABOVE = {
        3.3871328727963665,
        133.14166789178438,
        1971.5909503065513,
        13731.69376550946,
        45921.95393154987,
        67265.7709270087,
        33430.57558358813,
        2509.0809287301227
    };

    private static final double[] BODY_BELOW = {
        1,
        42.31333070160091,
        687.1870074920579,
        5394.196021424751,
        21213.794301586597,
        39307.89580009271,
        28729.085735721943,
        5226.495278852854
    };
    private static final double[] TAIL_ABOVE = {
        1.4234371107496835,
        4.630337846156546,
        5.769497221460691,
        3.6478483247632045,
        1.2704582524523684,
        0.2417807251774506,
        0.022723844989269184,
        0.0007745450142783414
    };
    private static final double[] TAIL_BELOW = {
        1,
        2.053191626637759,
        1.6763848301838038,
        0.6897673349851,
        0.14810397642748008,
        0.015198666563616457,
        0.0005475938084995345,
        1.0507500716444169e-09
    };
    private static final double[] FAR_ABOVE = {
        6.657904643501103,
        5.463784911164114,
        1.7848265399172913,
        0.29656057182850487,
        0.026532189526576124,
        0.0012426609473880784,
        2.7115555687434876e-05,
        2.0103343992922881e-07
    };
    private static final double[] FAR_BELOW = {
        1,
        0.599832206555888,
        0.1369298809227358,
        0.014875361290850615,
        0.0007868691311456133,
        1.8463183175100548e-05,
        1.421511758316446e-07,
        2.0442631033899397e-15
    };

    @Override
    public String name() {
        return "normal_inverse";
    }

    @Override
    public String description() {
        return "the normal quantile to full precision, by rational functions";
    }

    @Override
    public Fit fit(Distribution law) {
        return Normals.fit(law, Fit.exact(5).monotone());
    }

    @Override
    public Plan plan(Distribution law, Setup setup) {
        return setup.doubleBlocks(source -> {
            Quantiles quantiles = new Quantiles();
            return block -> {
                source.fill(block);
                quantiles.replace(block);
                Normals.scale(law, block);
            };
        });
    }

    /** Each step is a short loop over a block, which the JIT vectorises. */
    static final class Quantiles {
        private final double[] arguments = new double[Kernel.BLOCK];
        private final double[] above = new double[Kernel.BLOCK];
        private final double[] below = new double[Kernel.BLOCK];
        private final double[] tails = new double[Kernel.BLOCK];
        private final int[] places = new int[Kernel.BLOCK];

        /** Turns a block of uniforms into their quantiles. */
        void replace(double[] block) {
            int count = 0;
            for (int i = 0; i < Kernel.BLOCK; i++) {
                places[count] = i;
                tails[count] = block[i];
                // The sign bit, since a branch would be mispredicted.
                count += (int) (Double.doubleToRawLongBits(BODY - Math.abs(block[i] - 0.5)) >>> 63);
            }
            body(block);
            tails(block, count);
        }

        private void body(double[] block) {
            for (int i = 0; i < Kernel.BLOCK; i++) {
                arguments[i] = 0.180625 - (block[i] - 0.5) * (block[i] - 0.5);
            }
            polynomial(BODY_ABOVE, arguments, above, Kernel.BLOCK);
            polynomial(BODY_BELOW, arguments, below, Kernel.BLOCK);
            for (int i = 0; i < Kernel.BLOCK; i++) {
                block[i] = (block[i] - 0.5) * above[i] / below[i];
            }
        }

        private void tails(double[] block, int count) {
            for (int i = 0; i < count; i++) {
                arguments[i] = Math.sqrt(-Math.log(Math.min(tails[i], 1 - tails[i]))) - 1.6;
            }
            polynomial(TAIL_ABOVE, arguments, above, count);
            polynomial(TAIL_BELOW, arguments, below, count);
            for (int i = 0; i < count; i++) {
                block[places[i]] =
                        Math.copySign(arguments[i] <= 3.4 ? above[i] / below[i] : far(tails[i]), tails[i] - 0.5);
            }
        }

        private static double far(double u) {
            double[] argument = {Math.sqrt(-Math.log(Math.min(u, 1 - u))) - 5};
            double[] numerator = new double[1];
            polynomial(FAR_ABOVE, argument, numerator, 1);
            polynomial(FAR_BELOW, argument, argument, 1);
            return numerator[0] / argument[0];
        }

        private static void polynomial(double[] terms, double[] x, double[] out, int count) {
            double c0 = terms[0];
            double c1 = terms[1];
            double c2 = terms[2];
            double c3 = terms[3];
            double c4 = terms[4];
            double c5 = terms[5];
            double c6 = terms[6];
            double c7 = terms[7];
            for (int i = 0; i < count; i++) {
                double t = x[i];
                out[i] = c0 + t * (c1 + t * (c2 + t * (c3 + t * (c4 + t * (c5 + t * (c6 + t * c7))))));
            }
        }
    }
}
