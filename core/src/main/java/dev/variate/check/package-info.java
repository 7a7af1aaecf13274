/** Tests of draws against their law. The command's {@code check} and the test kit both use them. */
package dev.variate.check;
