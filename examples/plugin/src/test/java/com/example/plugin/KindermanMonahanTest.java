package com.example.plugin;

import dev.variate.Method;
import dev.variate.testkit.MethodContract;
import java.util.List;

class KindermanMonahanTest extends MethodContract {
    @Override
    protected List<Method> methods() {
        return List.of(new KindermanMonahan());
    }
}
