/** Expressions, and the distributions that plugins declare with them. */
@NullMarked
package hybrid.api.math;

import org.jspecify.annotations.NullMarked;
