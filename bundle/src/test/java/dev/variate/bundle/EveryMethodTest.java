package dev.variate.bundle;

import dev.variate.Installed;
import dev.variate.Method;
import dev.variate.testkit.MethodContract;
import java.util.List;

class EveryMethodTest extends MethodContract {
    @Override
    protected List<Method> methods() {
        return installed().methods().stream().map(Installed::plugin).toList();
    }
}
