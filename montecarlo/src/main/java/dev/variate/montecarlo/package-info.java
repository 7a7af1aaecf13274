/**
 * Integrals and expectations with error bars, point sets, and stochastic processes.
 *
 * <pre>{@code
 * Estimate estimate = Integral.of(variate, "exp(x)*sin(x)")
 *         .over("x", 0, Math.PI)
 *         .using(Technique.SOBOL)
 *         .estimate(variate.source(1));
 * }</pre>
 */
package dev.variate.montecarlo;
