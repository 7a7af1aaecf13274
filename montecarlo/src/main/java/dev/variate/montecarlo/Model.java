package dev.variate.montecarlo;

import dev.variate.Variate;
import java.util.ArrayList;
import java.util.List;

/**
 * One system: functions, and the inputs that feed them.
 *
 * @param functions the integrand, and then any controls
 * @param volume that of the finite ranges
 */
record Model(List<Input> inputs, List<Integrand> functions, double volume) {
    int width() {
        return inputs.stream().mapToInt(input -> input.driver().width()).sum();
    }

    int uniforms() {
        return inputs.stream().mapToInt(input -> input.driver().uniforms()).sum();
    }

    /** The first column of an input. */
    int offset(int index) {
        return inputs.stream()
                .limit(index)
                .mapToInt(input -> input.driver().width())
                .sum();
    }

    double uError() {
        return inputs.stream().mapToDouble(input -> input.driver().uError()).sum();
    }

    boolean hasRatio() {
        return inputs.stream().anyMatch(input -> input.logRatio().isPresent());
    }

    Model with(int index, Input input) {
        List<Input> changed = new ArrayList<>(inputs);
        changed.set(index, input);
        return new Model(List.copyOf(changed), functions, volume);
    }

    /** Independent points from a stream that is the same in every set-up, with the integrand's values. */
    Block pilot(Variate variate, int rows, int round) {
        Block block = new Block(this, rows);
        block.drawing(variate.source(0x5eed).substream(round)).run();
        block.evaluate(rows);
        block.mend(rows);
        return block;
    }
}
