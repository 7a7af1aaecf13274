/**
 * Typed factories for the built-in laws.
 *
 * <pre>{@code
 * var law = Define.density(x -> x * Math.exp(-x), 0, Double.POSITIVE_INFINITY);
 * double median = law.quantile(0.5);
 * }</pre>
 */
package dev.variate.law;
