/** The operating model of a closed loop: the true stock, and the data that it gives. */
@NullMarked
package hybrid.core.internal.loop.truth;

import org.jspecify.annotations.NullMarked;
