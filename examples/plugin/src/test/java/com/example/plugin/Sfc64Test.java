package com.example.plugin;

import dev.variate.UniformSource;
import dev.variate.testkit.SourceContract;
import java.util.List;

class Sfc64Test extends SourceContract {
    @Override
    protected List<UniformSource.Provider> sources() {
        return List.of(new Sfc64());
    }
}
