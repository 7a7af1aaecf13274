package dev.variate.testkit;

import dev.variate.Variate;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** What the contracts share. */
public abstract class Contract {
    /** Fixes the values that jqwik generates. */
    static final String GENERATION_SEED = "1";

    static final long SEED = 1;

    Contract() {}

    /** What the plugins under test run among. They are added to it, so they need not be installed. */
    protected Variate installed() {
        return Variate.load();
    }

    /** The number of subjects, each of which should get its share of generated cases. */
    abstract int subjects();

    /** Gives a property a number of tries in proportion to what it has to cover. */
    static final class TriesPerSubject implements net.jqwik.api.lifecycle.AroundPropertyHook {
        private static final int TRIES = Integer.getInteger("variate.testkit.tries", 8);

        @Override
        public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
            context.attributes().setTries(Math.max(100, TRIES * ((Contract) context.testInstance()).subjects()));
            return property.execute();
        }
    }
}
