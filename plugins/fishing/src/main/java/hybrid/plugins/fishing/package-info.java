/** How fishing mortality varies over ages and years. */
@NullMarked
package hybrid.plugins.fishing;

import org.jspecify.annotations.NullMarked;
