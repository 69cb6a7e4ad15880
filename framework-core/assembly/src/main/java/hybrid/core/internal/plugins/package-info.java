/** Finds plugin jars with PF4J, and lists the options in them. */
@NullMarked
package hybrid.core.internal.plugins;

import org.jspecify.annotations.NullMarked;
