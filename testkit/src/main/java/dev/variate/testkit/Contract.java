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
        private static final int TRIES = 8;

        /** Holds a run over every installed plugin to a few minutes, unless the caller asks for more. */
        private static final int MOST_TRIES = 1200;

        @Override
        public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
            int subjects = ((Contract) context.testInstance()).subjects();
            Integer asked = Integer.getInteger("variate.testkit.tries");
            context.attributes()
                    .setTries(Math.max(100, asked == null ? Math.min(MOST_TRIES, TRIES * subjects) : asked * subjects));
            return property.execute();
        }
    }
}
