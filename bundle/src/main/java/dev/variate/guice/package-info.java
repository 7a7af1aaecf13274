/**
 * Assembly by Guice. Guice is an optional dependency: an application that uses this package declares it itself.
 *
 * <pre>{@code
 * Injector injector = Guice.createInjector(
 *         new VariateModule(42), binder -> VariateModule.bindContinuous(binder, "service", "gamma(2.5)"));
 * double minutes = injector.getInstance(Key.get(ContinuousSampler.class, Names.named("service"))).next();
 * }</pre>
 */
package dev.variate.guice;
