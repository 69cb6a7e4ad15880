/** How many fish enter the first age. */
@NullMarked
package hybrid.plugins.recruitment;

import org.jspecify.annotations.NullMarked;
