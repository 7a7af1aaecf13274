/** Adapters between {@link dev.variate.UniformSource} and other libraries' generators. */
package dev.variate.source;
