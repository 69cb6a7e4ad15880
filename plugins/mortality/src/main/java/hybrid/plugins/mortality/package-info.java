/** How natural mortality varies over ages and years. */
@NullMarked
package hybrid.plugins.mortality;

import org.jspecify.annotations.NullMarked;
