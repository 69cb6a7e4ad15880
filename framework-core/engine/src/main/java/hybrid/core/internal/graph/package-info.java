/** Expression graphs, their exact derivatives, and the flat programs that evaluate them. */
@NullMarked
package hybrid.core.internal.graph;

import org.jspecify.annotations.NullMarked;
