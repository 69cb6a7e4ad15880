/** The measures of a closed loop, in memory that does not grow with the replicates. */
@NullMarked
package hybrid.core.internal.loop.scores;

import org.jspecify.annotations.NullMarked;
