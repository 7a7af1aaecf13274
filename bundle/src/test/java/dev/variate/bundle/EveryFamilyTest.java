package dev.variate.bundle;

import dev.variate.Distribution;
import dev.variate.Installed;
import dev.variate.testkit.FamilyContract;
import java.util.List;
import net.jqwik.api.Tag;

/** The tag is seen by jqwik alone, so the examples are always run. */
@Tag("thorough")
class EveryFamilyTest extends FamilyContract {
    @Override
    protected List<Distribution.Family> families() {
        return installed().families().stream().map(Installed::plugin).toList();
    }
}
