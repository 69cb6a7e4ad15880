package hybrid.api.settings;

/**
 * A setting that an option does not read itself, but hands to a service of the core: a spec, a rule
 * or a scenario file. The core checks it, and reports a mistake at its place in the file.
 */
public interface Nested {}
