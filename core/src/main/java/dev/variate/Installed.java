package dev.variate;

/**
 * A plugin and where it came from.
 *
 * @param origin the file name of its jar, or the path of its folder of classes
 */
public record Installed<T>(String name, T plugin, String origin) {}
