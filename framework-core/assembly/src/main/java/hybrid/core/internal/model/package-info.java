/** Wires the plugins of one variant with Guice, and collects what they declare. */
@NullMarked
package hybrid.core.internal.model;

import org.jspecify.annotations.NullMarked;
