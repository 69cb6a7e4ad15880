/** Runs lists of pure tasks, on threads or on a cluster, and shows their progress. */
@NullMarked
package hybrid.core.internal.work;

import org.jspecify.annotations.NullMarked;
