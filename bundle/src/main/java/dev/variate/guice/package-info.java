/** Assembly by Guice. Guice is an optional dependency: an application that uses this package declares it itself. */
package dev.variate.guice;
