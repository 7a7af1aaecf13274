/** Single draws with no plan: for parameters that change each time, shuffles and choices. */
package dev.variate.draw;
