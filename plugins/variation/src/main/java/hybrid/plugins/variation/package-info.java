/** How a rate varies about its mean, over years and ages. */
@NullMarked
package hybrid.plugins.variation;

import org.jspecify.annotations.NullMarked;
